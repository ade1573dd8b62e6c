/** An element that the page's template is known to hold. */
export function element(selector: string): HTMLElement {
  const found = document.querySelector<HTMLElement>(selector);
  if (!found) throw new Error(`demos/shell/page.html has no "${selector}".`);
  return found;
}

/** Handles a button's clicks. After a pointer's it gives up the focus, or the game's Space key would press it again. */
function onPress(button: HTMLElement, action: () => void): void {
  button.addEventListener('click', (event) => {
    if (event.detail > 0) button.blur();
    action();
  });
}

/** Adds a button at the right of the page's header. */
export function addToolbarButton(label: string, action: (button: HTMLButtonElement) => void): HTMLButtonElement {
  const button = element('#toolbar').appendChild(document.createElement('button'));
  button.textContent = label;
  onPress(button, () => action(button));
  return button;
}

/** Makes each source tab show its file. */
export function connectSourceTabs(): void {
  const tabs = document.querySelectorAll<HTMLElement>('.source [role=tab]');
  for (const pressed of tabs) {
    onPress(pressed, () => {
      for (const tab of tabs) {
        tab.setAttribute('aria-selected', String(tab === pressed));
        element(`#${tab.getAttribute('aria-controls')}`).hidden = tab !== pressed;
      }
    });
  }
}
