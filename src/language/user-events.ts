/** The events in which a user's action can differ from Selenium's. */
export const EVENTS = {
  pointer: [
    ...['pointerover', 'pointerenter', 'pointermove', 'pointerdown', 'pointerup', 'pointerout', 'pointerleave'],
    ...['mouseenter', 'mousemove', 'mouseout', 'mouseleave', 'dblclick'],
  ],
  press: ['mouseover', 'mousedown', 'mouseup'],
  focus: ['focus', 'focusin', 'blur', 'focusout'],
  keys: ['keydown', 'keypress', 'keyup'],
  editing: ['beforeinput', 'input', 'change', 'select'],
};
