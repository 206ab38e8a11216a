export default { answers: [], rightEdits: [] };
