/* eslint-disable @typescript-eslint/no-explicit-any -- office.js reaches members by name */
import { Collection, Refusal } from "./objects.js";
import { Range } from "./sheet.js";
import type { TestWorkbook } from "./workbook.js";

const PATH = { global: 1, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4 };
/** As in Excel on the web. */
const MOST_PAYLOAD = 5_000_000;

const references = new Map<string, Range>();

/** Answers one `context.sync()`. As in Excel, the actions before a failed one stay done. */
export function answerBatch(workbook: TestWorkbook, request: any): object {
  const made = new Map<number, any>();
  const member = (owner: any, name: string) => {
    if (workbook.refusals[name]) throw new Refusal(workbook.refusals[name]);
    if (!(name in owner)) throw new Error(`The test workbook's ${owner.constructor.name} has no ${name}.`);
    return name;
  };
  const argumentsOf = ({ ArgumentInfo: info }: any): any[] =>
    (info?.Arguments ?? []).map((value: unknown, i: number) =>
      info.ReferencedObjectPathIds?.[i] ? objectAt(info.ReferencedObjectPathIds[i]) : value,
    );
  const follow = (path: any) => {
    if (path.ObjectPathType === PATH.global) return workbook;
    if (path.ObjectPathType === PATH.reference) return references.get(path.Name);
    const [parent, args] = [objectAt(path.ParentObjectPathId), argumentsOf(path)];
    if (path.ObjectPathType === PATH.indexer) return parent.GetItem(...args);
    if (path.Name === "_GetObjectByReferenceId") return references.get(args[0]);
    const value = parent[member(parent, path.Name)];
    return path.ObjectPathType === PATH.method ? value.apply(parent, args) : value;
  };
  const objectAt = (id: number): any => {
    if (!made.has(id)) made.set(id, follow(request.ObjectPaths[id]));
    return made.get(id);
  };
  const describe = (target: any, select: string[] = []): object | null => {
    if (target === null) return null;
    if (target instanceof Collection) return { _Items: target.items.map((item) => describe(item, select)) };
    const names = select.map((name) =>
      name.replace(/^items\//, "").replace(/^./, (first) => first.toUpperCase()),
    );
    return {
      ...identityOf(target),
      ...Object.fromEntries(names.map((name) => [name, target[member(target, name)]])),
    };
  };
  const perform = (action: any) => {
    if (action.Name === "_KeepReference" || action.Name === "_RemoveReference") return undefined;
    const target = objectAt(action.ObjectPathId);
    if (action.ActionType === ACTION.instantiate) return target && identityOf(target);
    if (action.ActionType === ACTION.query) return describe(target, action.QueryInfo.Select);
    if (action.ActionType === ACTION.method)
      return target[member(target, action.Name)](...argumentsOf(action));
    if (action.ActionType !== ACTION.set)
      throw new Error(`The test workbook has no action ${action.ActionType}.`);
    target[member(target, action.Name)] = argumentsOf(action)[0];
    return undefined;
  };

  const Results: object[] = [];
  try {
    if (workbook.editingCell) throw new Refusal("InvalidOperationInCellEditMode");
    if (JSON.stringify(request).length > MOST_PAYLOAD) throw new Refusal("RequestPayloadSizeLimitExceeded");
    for (const action of request.Actions) {
      const Value = perform(action);
      if (action.ActionType <= ACTION.query) Results.push({ ActionId: action.Id, Value });
    }
    if (JSON.stringify(Results).length > MOST_PAYLOAD) throw new Refusal("ResponsePayloadSizeLimitExceeded");
    return { Results, TraceIds: [] };
  } catch (error) {
    const { message } = error as Error;
    return {
      Error: { Code: error instanceof Refusal ? message : "ApiNotFound", Message: message },
      TraceIds: [],
    };
  }
}

/** What office.js needs to find the object again in a later batch. */
function identityOf(target: any): object {
  if (!(target instanceof Range)) return "Id" in target ? { Id: target.Id } : {};
  const id = String(references.size);
  references.set(id, target);
  return { _ReferenceId: id };
}
