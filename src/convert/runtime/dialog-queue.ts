// Dialogs are answered at once, and wait in a queue until the test reads them.

export type Answer = { accept: boolean; text?: string };
export type Dialog = { kind: string; text: string; answer: Answer; wasChosen: boolean; isRead?: boolean };
type Choices = { cancelNextConfirmation: boolean | null; nextPromptAnswer: string | false | null };
export type Dialogs = Choices & { unread: Dialog[]; planned?: (Answer | null)[] };
