/** One question, with no memory of any other. */
export interface ModelRequest {
  system?: string;
  prompt: string;
  /** Never sent. Equal requests share one reply unless this differs. */
  sample?: string;
}

/** A model that answers in text. One that fails rejects with a `UserError`. */
export interface Model {
  ask(request: ModelRequest): Promise<string>;
  /** The calls started so far, with retries and without stored replies. */
  readonly calls: number;
}
