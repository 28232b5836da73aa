// Idle workers are lent to fits that are large enough to share out, and recalled as soon as other work needs them.
import { type Call, dismiss, newSeat } from '../numeric/crew.ts';

/** What a task posts to the pool when it could use help. */
export interface Request {
  ticket: number;
  call: Call;
}

interface Borrower {
  call: Call | null;
  seats: Set<Int32Array>;
  /** Ends the task. */
  stop(cause: Error): void;
}

/** Runs a helper on an idle worker, until it is dismissed. */
type Lend = (call: Call, seat: Int32Array) => Promise<unknown>;

export class Loans {
  private readonly borrowers = new Map<number, Borrower>();
  private tickets = 0;

  /** Before a task starts. Its ticket must be closed however it ends, or its helpers would wait for ever. */
  open(stop: Borrower['stop']): number {
    this.borrowers.set(++this.tickets, { call: null, seats: new Set(), stop });
    return this.tickets;
  }

  close(ticket: number): void {
    const borrower = this.borrowers.get(ticket);
    this.borrowers.delete(ticket);
    if (borrower) this.release(borrower, Infinity);
  }

  hear({ ticket, call }: Request): void {
    const borrower = this.borrowers.get(ticket);
    if (borrower) borrower.call = call;
  }

  /** Lends one worker to the task that has the fewest. Returns whether any wanted one. */
  offer(lend: Lend): boolean {
    const [borrower] = [...this.borrowers.values()]
      .filter(({ call }) => call)
      .sort((a, b) => a.seats.size - b.seats.size);
    if (!borrower?.call) return false;
    const seat = newSeat();
    borrower.seats.add(seat);
    // A lost helper may hold a part that will never be finished, and the task is waiting for it.
    lend(borrower.call, seat).catch((cause: unknown) =>
      borrower.stop(new Error('A worker that was helping with the fit was lost.', { cause })),
    );
    return true;
  }

  /** Sends one helper back, from the task that has the most. */
  recall(): void {
    const [borrower] = [...this.borrowers.values()].sort((a, b) => b.seats.size - a.seats.size);
    if (borrower) this.release(borrower, 1);
  }

  private release({ call, seats }: Borrower, count: number): void {
    for (const seat of [...seats].slice(0, count)) {
      seats.delete(seat);
      if (call) dismiss(call, seat);
    }
  }
}
