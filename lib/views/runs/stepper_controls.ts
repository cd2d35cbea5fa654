/**
 * Gives a stepper its buttons, scrubber and keys. This runs in the reader's browser, from the text
 * in stepper_script.ts, so it can import nothing. After a change here, write that file again:
 *
 *     deno run -A tests/views/stepper_compiler.ts
 *
 * The text is made ahead of time because a notebook, the site's bundle and the package must all
 * give the same HTML, and each has its own idea of a function's `toString`.
 */
/// <reference lib="dom" />

const MILLISECONDS_PER_SLIDE = 1500;
/** An image grows with the page, up to these. */
const MAX_SCALE = 2.2;
const MAX_HEIGHT = 460;

/** Turns a slide from a column among others into a row that fills the page. */
function spreadOut(slide: HTMLElement): void {
  slide.style.cssText = "flex-wrap:wrap;align-items:center;gap:6px";
  for (const image of slide.querySelectorAll("img")) {
    const width = Number(image.getAttribute("width"));
    const widthAtMaxHeight = MAX_HEIGHT * width / Number(image.dataset.height);
    image.style.cssText = `flex:1 1 ${width}px;min-width:0;height:auto`;
    image.style.maxWidth = `min(100%,${MAX_SCALE * width}px,${widthAtMaxHeight}px)`;
  }
  for (const arrow of slide.querySelectorAll("span")) {
    arrow.textContent = arrow.textContent!.replace("↓", "→");
  }
}

function button(text: string, onClick: () => void): HTMLButtonElement {
  const element = document.createElement("button");
  element.textContent = text;
  element.style.cssText = "min-width:64px;padding:4px 10px;font:inherit;cursor:pointer";
  element.onclick = onClick;
  return element;
}

/** The controls of one stepper, and which slide it shows. */
class Controls {
  readonly #figure: HTMLElement;
  readonly #slides: HTMLElement[];
  readonly #last: number;
  readonly #back = button("Back", () => this.goTo(this.#current - 1));
  readonly #play = button("Play", () => this.#playOrPause());
  readonly #next = button("Next", () => this.goTo(this.#current + 1));
  readonly #scrubber = document.createElement("input");
  readonly #status = document.createElement("span");
  #current = 0;
  #timer: ReturnType<typeof setInterval> | undefined;
  #flights = 0;

  constructor(figure: HTMLElement, slides: HTMLElement[]) {
    this.#figure = figure;
    this.#slides = slides;
    this.#last = slides.length - 1;
  }

  /** The controls, in a row. */
  bar(): HTMLElement {
    const scrubber = this.#scrubber;
    Object.assign(scrubber, { type: "range", min: 0, max: this.#last, ariaLabel: "Step" });
    scrubber.style.cssText = "flex:1;min-width:110px";
    scrubber.oninput = () => this.goTo(Number(scrubber.value));
    this.#status.ariaLive = "polite";
    this.#status.style.cssText = "min-width:7.5em";

    const bar = document.createElement("div");
    bar.style.cssText =
      "display:flex;flex-wrap:wrap;align-items:center;gap:6px;max-width:830px;margin:6px 0";
    bar.append(this.#back, this.#play, this.#next, scrubber, this.#status);
    return bar;
  }

  goTo(slide: number): void {
    this.#pause();
    this.#show(slide);
  }

  onKey(event: KeyboardEvent): void {
    const slideByKey: Record<string, number> = {
      ArrowLeft: this.#current - 1,
      ArrowRight: this.#current + 1,
      Home: 0,
      End: this.#last,
    };
    const slide = slideByKey[event.key];
    if (slide === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    this.goTo(slide);
  }

  #show(wanted: number): void {
    const isStepForward = wanted === this.#current + 1;
    const mayMove = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const current = Math.max(0, Math.min(this.#last, wanted));
    this.#current = current;
    for (const [i, slide] of this.#slides.entries()) {
      slide.style.display = i === current ? "flex" : "none";
    }
    this.#reloadImage(isStepForward && mayMove);
    this.#scrubber.value = String(current);
    this.#status.textContent = this.#slides[current].title;
    this.#setDisabled(this.#back, current === 0);
    this.#setDisabled(this.#next, current === this.#last);
    if (current === this.#last) this.#pause();
  }

  /** Copies fly if an image's address ends in #play, but only once for each address. */
  #reloadImage(flies: boolean): void {
    const image = this.#slides[this.#current].firstElementChild as HTMLImageElement;
    const data = image.src.split(",")[1].replace("#play", "");
    if (flies) {
      this.#flights++;
      image.src = `data:image/svg+xml;n=${this.#flights};base64,${data}#play`;
    } else {
      image.src = `data:image/svg+xml;base64,${data}`;
    }
  }

  /** A disabled button gets no keys, so it hands its focus to the figure. */
  #setDisabled(button: HTMLButtonElement, isDisabled: boolean): void {
    if (isDisabled && document.activeElement === button) this.#figure.focus();
    button.disabled = isDisabled;
  }

  #playOrPause(): void {
    if (this.#timer !== undefined) {
      this.#pause();
      return;
    }
    this.#show(this.#current === this.#last ? 0 : this.#current + 1);
    if (this.#current === this.#last) return;
    this.#timer = setInterval(() => this.#advance(), MILLISECONDS_PER_SLIDE);
    this.#play.textContent = "Pause";
  }

  #advance(): void {
    if (this.#figure.isConnected) this.#show(this.#current + 1);
    else this.#pause();
  }

  #pause(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#play.textContent = "Play";
  }
}

/** Called each time that the last image of a stepper has loaded. */
export function addControls(lastImage: HTMLImageElement): void {
  const figure = lastImage.closest("figure")!;
  if (figure.querySelector("button")) return;
  const slides = [...figure.querySelectorAll<HTMLElement>(".course-frame")];
  for (const slide of slides) spreadOut(slide);

  const controls = new Controls(figure, slides);
  const body = figure.firstElementChild!;
  body.replaceChildren(...slides);
  body.after(controls.bar());
  figure.tabIndex = 0;
  // JupyterLab would take the arrow keys for itself.
  figure.setAttribute("data-lm-suppress-shortcuts", "true");
  figure.onkeydown = (event) => controls.onKey(event);
  controls.goTo(0);
}
