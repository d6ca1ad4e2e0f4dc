/** Thrown to end a skim. There is one, so that no stack is captured. */
export const DOUBT = new Error("the source needs its tree");

export function giveUp(): never {
  throw DOUBT;
}
