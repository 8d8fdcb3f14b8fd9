import { element } from './dom.js';

/** Makes bare form elements. In the editor they come from its own classes, so that they look and act like the rest. */
export interface ControlKit {
	input(): HTMLInputElement;
	checkbox(): HTMLInputElement;
	select(): HTMLSelectElement;
	button(): HTMLButtonElement;
}

const PLAIN: ControlKit = {
	input: () => element('input'),
	checkbox: () => element('input', { type: 'checkbox' }),
	select: () => element('select'),
	button: () => element('button'),
};

function assigned<Made extends HTMLElement>(made: Made, properties: Partial<Made>): Made {
	Object.assign(made, properties);
	return made;
}

/** Form elements whose defaults are those that `form.reset()` returns to. */
export class Controls {
	constructor(private readonly kit = PLAIN) {}

	input(placeholder: string, more: Partial<HTMLInputElement> = {}): HTMLInputElement {
		return assigned(this.kit.input(), { placeholder, autocomplete: 'off', spellcheck: false, ...more });
	}

	checkbox(more: Partial<HTMLInputElement> = {}): HTMLInputElement {
		return assigned(this.kit.checkbox(), { checked: more.defaultChecked ?? false, ...more });
	}

	/** The first choice is selected, unless `value` names another. */
	select(choices: Record<string, string>, value?: string, more: Partial<HTMLSelectElement> = {}): HTMLSelectElement {
		const made = assigned(this.kit.select(), more);
		for (const [key, text] of Object.entries(choices)) made.append(new Option(text, key, key === value, key === value));
		return made;
	}

	button(text: string, onclick: () => void, more: Partial<HTMLButtonElement> = {}): HTMLButtonElement {
		return assigned(this.kit.button(), { type: 'button', textContent: text, onclick, ...more });
	}
}
