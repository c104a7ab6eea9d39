/** The input or an option is not valid. The message names the place and the cause. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** No network can connect all of the sites. */
export class DisconnectedError extends Error {
  override readonly name = "DisconnectedError";

  /** The names of the sites that are cut off from the largest connected group. */
  readonly sites: (string | number)[];

  constructor(message: string, sites: (string | number)[]) {
    super(message);
    this.sites = sites;
  }
}
