/** Judges what an exercise's check said to an answer. */
import { joined, type Output, type Text, thrown } from "../notebook/outputs.ts";

/** The words that an exercise's feedback starts with. */
export type Grade = "Not started" | "Correct" | "Not yet" | "Problem";

/** Why the outputs of an exercise's cell do not end in feedback with this grade, if they do not. */
export function unlessGrade(expected: Grade, outputs: readonly Output[]): string | undefined {
  const error = thrown(outputs);
  if (error) return `The cell threw ${error}`;
  const feedback = outputs.findLast((output) => output.output_type === "execute_result");
  if (!feedback || !("data" in feedback)) return "The cell's last expression gave no feedback.";
  const { data } = feedback;
  if (!data["text/html"] || !data["text/plain"] || "application/json" in data) {
    return "Feedback must have text/html and text/plain, and no application/json. " +
      `This has ${Object.keys(data).join(", ")}.`;
  }
  const text = joined(data["text/plain"] as Text);
  if (!text.startsWith(expected)) return `Expected "${expected}", but got: ${text.slice(0, 500)}`;
}
