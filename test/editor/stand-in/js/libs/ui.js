const control = (tag, properties) =>
	class {
		dom = Object.assign(document.createElement(tag), properties);
	};

export const UIButton = control('button', { className: 'Button' });
export const UICheckbox = control('input', { className: 'Checkbox Input', type: 'checkbox' });
export const UISelect = control('select', { className: 'Select' });

export class UIInput extends control('input', { className: 'Input' }) {
	constructor() {
		super();
		// As in the editor, where this keeps typing away from the shortcuts.
		this.dom.addEventListener('keydown', (event) => event.stopPropagation());
	}
}
