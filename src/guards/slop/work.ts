const WORK =
  /^(save|store|persist|commit|create|update|delete|insert|upload|download|publish|notify|send|charge|migrate|process|validate|fetch|find|get|load|query|exec|connect|do)/i;

/** A method's owner is unknown without types, so its name has to show that its failure matters. */
export const namesWork = (method: string): boolean => WORK.test(method);
