const EXPLANATIONS: Record<string, string> = {
  InvalidOperationInCellEditMode: "A cell is being edited. Press Enter or Esc in Excel, then try again.",
  AccessDenied: "The workbook or sheet is protected or read-only. Allow editing, then try again.",
  InvalidSelection: "Select one block of cells, then try again.",
  InactiveWorkbook: "Another workbook has the focus. Click in this one, then try again.",
  UnsupportedSheet: "This is a chart or macro sheet. Go to a worksheet, then try again.",
  FormulaLengthExceedsLimit:
    "The formula is too long for Excel. Put the model in a cell, and take it from there.",
  RequestPayloadSizeLimitExceeded: "This is more than Excel on the web takes at once. Use desktop Excel.",
  ResponsePayloadSizeLimitExceeded: "This is more than Excel on the web sends at once. Select fewer cells.",
};

/** Excel's own messages are not meant for users, so its error codes choose the words. */
export function explained(error: unknown): Error {
  if (!(error instanceof OfficeExtension.Error))
    return error instanceof Error ? error : new Error(String(error));
  return new Error(EXPLANATIONS[error.code] ?? `Excel refused (${error.code}): ${error.message}`, {
    cause: error,
  });
}

export async function inExcel<Result>(
  work: (context: Excel.RequestContext) => Promise<Result>,
): Promise<Result> {
  try {
    return await Excel.run(work);
  } catch (error) {
    throw explained(error);
  }
}

/** The one thing that the pane uses beyond the manifest's requirements. */
export function knowsSpills(): boolean {
  return Office.context.requirements.isSetSupported("ExcelApi", "1.12");
}
