// Small helpers for the document. None takes markup, so users' text stays text.

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return element;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

export function button(className: string, label: string, act: () => void): HTMLButtonElement {
  const element = make("button", className, ...prose(label));
  element.addEventListener("click", act);
  return element;
}

/** Sets what stands between backticks as code, if they come in pairs. */
export function prose(text: string): (Node | string)[] {
  const parts = text.split("`");
  if (parts.length % 2 === 0 || text.includes("``")) return [text];
  return parts.map((part, index) => (index % 2 === 0 ? part : make("code", "", part)));
}

export function onClick(id: string, act: () => unknown): HTMLButtonElement {
  const element = byId(id, HTMLButtonElement);
  element.addEventListener("click", act);
  return element;
}

/** Leaves the same text alone, so that a screen reader does not repeat it. */
export function setText(id: string, text: string): void {
  const element = byId(id, HTMLElement);
  if (element.textContent !== text) element.textContent = text;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Shows a message above the editors, until it is dismissed or replaced. */
export function notify(message: string, details: string[] = []): void {
  const notice = byId("notice", HTMLElement);
  const dismiss = button("", "Dismiss", () => {
    notice.replaceChildren();
  });
  const list = make("ul", "", ...details.map((detail) => make("li", "", detail)));
  notice.replaceChildren(make("div", "", message, list), dismiss);
}

/** Returns whether the browser allowed it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export async function copyAndTell(what: string, text: string): Promise<void> {
  notify((await copy(text)) ? `Copied ${what}.` : "The browser does not let this page copy.");
}

export function save(name: string, type: string, text: string): void {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Scrolls `container`, and never the page, so that `element` can be seen. */
export function reveal(container: Element, element: Element): void {
  const [outer, inner] = [container.getBoundingClientRect(), element.getBoundingClientRect()];
  // A table's heading covers the top.
  if (inner.top < outer.top + inner.height || inner.bottom > outer.bottom) {
    container.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (inner.width < outer.width && (inner.left < outer.left || inner.right > outer.right)) {
    container.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}
