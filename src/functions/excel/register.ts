import { Cancellation } from "../../runtime/cancellation.js";
import { mayHideBlanks, withTrueBlanks } from "./blanks.js";
import { callInPool, functionPool } from "./pool.js";
import { fromExcel, thrownToExcel, toExcel } from "./values.js";

/** Binds each name in functions.json to the workers, which hold the functions themselves. */
export function registerFunctions(names: readonly string[]): void {
  for (const name of names) CustomFunctions.associate(name, (...passed: unknown[]) => invoke(name, passed));
  functionPool.warmUp();
}

/** Excel passes null for each omitted argument, and then the invocation. */
async function invoke(name: string, passed: readonly unknown[]): Promise<unknown[][]> {
  const invocation = passed.at(-1) as CustomFunctions.CancelableInvocation;
  const cancellation = new Cancellation();
  invocation.onCanceled = () => cancellation.abort();
  try {
    const addresses = invocation.parameterAddresses ?? [];
    const values = passed.slice(0, -1).map(fromExcel);
    const args = values.some(mayHideBlanks) ? await withTrueBlanks(values, addresses) : values;
    return toExcel(await callInPool(name, args, addresses, cancellation));
  } catch (error) {
    // Excel has dropped a cancelled call, so nothing more is sent for it.
    if (cancellation.aborted) return new Promise(() => {});
    throw thrownToExcel(error);
  }
}
