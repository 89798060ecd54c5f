export const PLANS_FOLDER = "docs/plans";
