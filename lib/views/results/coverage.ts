/** Says in words what a search covered, and what it left out. */
import { count, list } from "../../base/text.ts";
import type { Coverage } from "../../engine/search/coverage.ts";
import { describeValue } from "../../engine/states/describe.ts";
import type { Message } from "../../engine/states/message.ts";
import { notice, Picture, type Tone } from "../canvas/picture.ts";

/** The bounds of a search, as the end of a sentence. */
function boundsText({ peers, topics, messages }: Coverage): string {
  const sizes = [];
  if (peers.length > 0) sizes.push(count(peers.length, "peer"));
  if (topics.length > 0) sizes.push(count(topics.length, "topic"));
  if (messages.length > 0) sizes.push(count(messages.length, "message"));
  return sizes.length > 0 ? ` within ${list(sizes)}` : "";
}

export function coverageText({ model, states, transitions, depth }: Coverage): string {
  const sizes = `${count(states, "state")}, ${count(transitions, "transition")}`;
  return `${model}: ${sizes}, depth ${depth}.`;
}

/** Which actions the search did not try, if there are any: a line for each cause. */
export function omissions({ only, leftOut }: Coverage): string[] {
  const lines = [];
  if (only) lines.push(`The only actions taken: ${list(only) || "none"}.`);
  if (leftOut.length === 0) return lines;
  const kinds = [];
  const passedOver = [];
  for (const { type, field } of leftOut) {
    if (field) kinds.push(`${type} with fewer ${field}`);
    else passedOver.push(type);
  }
  if (passedOver.length > 0) kinds.push(`some ${list(passedOver)} actions`);
  lines.push(`Left out: ${kinds.join("; ")}. To try them: { everyAction: true }.`);
  return lines;
}

/** The warnings of a result, each as a notice of its own. */
export function warningPictures({ warnings }: Coverage): Picture[] {
  return warnings.map((warning) => notice("open", `Warning: ${warning}`));
}

function messageText(message: Message): string {
  const topic = describeValue(message.topic);
  return `${describeValue(message)} (topic ${topic}, from peer ${message.origin})`;
}

/** A headline and some remarks, then what the search covered, and any warnings. */
function summary(tone: Tone, headline: string, result: Coverage, remarks: string[]): Picture {
  const { cut, messages, warnings } = result;
  const details = [];
  if (headline !== coverageText(result)) details.push(coverageText(result));
  details.push(...remarks);
  if (cut > 0) {
    const where = count(cut, "state");
    details.push(`The constraint cut the search short at ${where}. Nothing beyond was visited.`);
  }
  details.push(...omissions(result));
  if (messages.length > 0) details.push(`Messages searched: ${list(messages.map(messageText))}.`);

  const isDoubtful = tone === "good" && (cut > 0 || warnings.length > 0);
  const finding = notice(isDoubtful ? "open" : tone, headline, ...details);
  return Picture.stack([finding, ...warningPictures(result)]);
}

/** Says that `claim` is true of all that was searched, and how far that goes. */
export function claimPicture(
  tone: Tone,
  claim: string,
  result: Coverage,
  remarks: string[] = [],
): Picture {
  let headline = claim + boundsText(result);
  if (omissions(result).length > 0) headline += ", by the actions tried";
  if (result.cut > 0) headline += ", as far as the constraint allows";
  return summary(tone, `${headline}.`, result, remarks);
}

export function incompletePicture(result: Coverage): Picture {
  const headline =
    "Incomplete: the search did not visit every state, so it shows nothing either way.";
  const remarks = result.advice ? [result.advice] : [];
  return summary("open", headline, result, remarks);
}

export function explorationPicture(result: Coverage): Picture {
  if (result.advice) return incompletePicture(result);
  const remarks = [];
  if (result.complete) {
    const subject = omissions(result).length > 0 ? "that the actions tried" : "it";
    remarks.push(`That is every state ${subject} can reach${boundsText(result)}.`);
  }
  return summary("plain", coverageText(result), result, remarks);
}
