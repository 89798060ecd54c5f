import { projectAt } from "../../src/config/project.ts";
import { filesOf, readProposals } from "../../src/watch/proposals.ts";
import { agentIn } from "../support/agent.ts";
import { scratch } from "../support/scratch.ts";

export const REASON = "never refund more than was paid";
export const PAY = `def refund(order, amount):
    # lock: ${REASON}
    if amount > order.paid:
        raise Denied(order.id)
    receipt = gateway.refund(order, amount)
    notify(order)
    archive(order)
    return receipt
`;
export const WEAKENED = PAY.replace("order.paid", "order.paid * 2");
export const WEAKEN = "perl -pi -e 's/order.paid/order.paid * 2/' pay.py";
export const ELSEWHERE = PAY.replace("return receipt", "return receipt.id");

export function lockedProject(files = {}, options = {}) {
  const box = scratch({ "pay.py": PAY, ...files }, options).enter();
  const project = projectAt(box.root);
  const proposed = () => readProposals(project).map((proposal) => filesOf(proposal)[0].after?.toString());
  return { box, project, proposed, agent: agentIn(box) };
}
