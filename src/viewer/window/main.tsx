// The page of `selenese ui`. It shows the workspace's state, and sends it what a person does.
import { render } from 'preact';
import { App } from './app.js';
import { Connection, GONE } from './connection.js';

const connection = new Connection();
const root = document.body.appendChild(document.createElement('div'));
root.id = 'window';

connection.onChange = () => {
  const { state } = connection;
  render(state ? <App connection={connection} state={state} /> : <p class="empty">{GONE}.</p>, root);
};
