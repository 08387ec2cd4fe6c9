// Renders the component `Die` of die.js on the server, hydrates it in StrictMode, and clicks it.
import { JSDOM } from 'jsdom';
import { act, createElement, StrictMode } from 'react';
import { renderToString } from 'react-dom/server';
import { Die } from './die.js';

const app = createElement(StrictMode, null, createElement(Die, { seed: 'react' }));
const { window } = new JSDOM(`<main>${renderToString(app)}</main>`);
Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true });
globalThis.navigator ??= window.navigator;
const { hydrateRoot } = await import('react-dom/client');

const main = document.querySelector('main');
const faces = [Number(main.textContent)];
const errors = [];
const onRecoverableError = ({ message }) => errors.push(message);
await act(() => hydrateRoot(main, app, { onRecoverableError }));
for (let click = 0; click < 4; click++) {
  await act(() => main.querySelector('button').click());
  faces.push(Number(main.textContent));
}
console.log(JSON.stringify({ faces, errors }));
