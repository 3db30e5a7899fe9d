// The host: what plugins hook, and what is left when there are none.

export interface Visit {
  readonly method: string;
  readonly path: string;
  readonly authorization?: string;
  /** Set by the guard. */
  admitted?: boolean;
}

export interface Reply {
  status: number;
  body: unknown;
}

export class App {
  handle(visit: Visit): Reply {
    // A deleted plugin takes its guard with it, so only the host can fail closed.
    if (!visit.admitted) return { status: 503, body: "no guard" };
    if (visit.method !== "GET" || visit.path !== "/notes") return { status: 404, body: "unknown" };
    const notes = this.notes();
    return notes ? { status: 200, body: notes } : { status: 503, body: "no database" };
  }

  /** The database plugin answers this while it runs. */
  notes(): object[] | undefined {
    return undefined;
  }
}
