// Goes to the first merge conflict in each file that tw was started on.

/** @type {import('tw-editor').Script} */
export default (tw) => {
  for (const document of tw.documents) {
    const conflict = document.find('^<{7} ', { grep: true });
    if (conflict) document.select(conflict.from);
  }
};
