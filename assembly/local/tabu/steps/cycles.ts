// A quick test for moves that would close a cycle. The graph would cut such a move short, and its
// estimate would mean nothing.

import { NO_LINK, Node, Operation } from "../graph/node";

/** Whether a task that must follow that of `node`, as its side sees it, seems to lead to `other`. */
export function mayCloseCycle(node: Node, other: Node): bool {
  const far = node.isHead ? node.operation.tail : node.operation.head;
  for (let link = far.links; link !== NO_LINK; link = link.next) {
    const from = node.isHead ? link.source.operation : other.operation;
    const to = node.isHead ? other.operation : link.source.operation;
    if (mayLeadTo(from, to)) return true;
  }
  return false;
}

/** Without negative lags, false only if there is no path. */
function mayLeadTo(from: Operation, to: Operation): bool {
  if (from.position >= to.position) return from === to;
  return from.head.path + to.head.length <= to.head.path && to.tail.path + from.tail.length <= from.tail.path;
}
