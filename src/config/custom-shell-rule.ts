export interface CustomShellRule {
  id: string;
  command: string[];
}
