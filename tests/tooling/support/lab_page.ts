/** What a student does in JupyterLab, through its menus and buttons. */
import type { Locator, Page } from "playwright-core";

/** The notebook in front. */
export function notebook(page: Page): Locator {
  return page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)");
}

/** Opens the lab's address and waits for the notebook and its kernel. */
export async function openLab(page: Page, url: URL): Promise<void> {
  page.setDefaultTimeout(120_000);
  await page.goto(url.href);
  await notebook(page).locator(".jp-Cell").first().waitFor();
  await page.locator("#jupyterlab-splash").waitFor({ state: "detached" });
  await kernelIdle(page);
}

/** Waits until the status bar shows an idle kernel. */
export async function kernelIdle(page: Page): Promise<void> {
  await page.locator("#jp-main-statusbar").getByText("Deno | Idle").waitFor();
}

/** Picks a command from the menu bar, as in `menu(page, "Run", "Run All Cells")`. */
export async function menu(page: Page, title: string, ...items: string[]): Promise<void> {
  await page.locator(".lm-MenuBar-itemLabel").getByText(title, { exact: true }).click();
  for (const item of items) {
    await page.locator(".lm-Menu-itemLabel").getByText(item, { exact: true }).click();
  }
}

/** Clears the saved outputs, runs all cells, and waits for the last one or for an error. */
export async function runAll(page: Page): Promise<void> {
  const last = notebook(page).locator(".jp-CodeCell").last();
  const prompt = last.locator(".jp-InputPrompt");
  await menu(page, "Edit", "Clear Outputs of All Cells");
  await prompt.filter({ hasText: "[ ]" }).waitFor({ state: "attached" });
  await menu(page, "Run", "Run All Cells");
  const error = notebook(page).locator('[data-mime-type="application/vnd.jupyter.error"]');
  await prompt.filter({ hasText: /\d/ }).or(error).first().waitFor({ state: "attached" });
  await kernelIdle(page);
}
