// The browser build that `require` gets. Its main user is Jest's jsdom.
export * from './browser.js';
