export default class {
  onCaseEnd({ name, status }) {
    console.log(`heard: ${name} ${status}`);
  }
}
