// Asks before saving a document that still has a merge conflict in it.

/** @type {import('tw-editor').MenuScript} */
export async function before(tw) {
  const conflict = tw.document.find('^<{7} ', { grep: true });
  if (!conflict || (await tw.confirm('There is a merge conflict. Save anyway?'))) return true;
  tw.document.select(conflict);
  return false;
}
