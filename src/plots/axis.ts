/** An axis with its title in the middle, and no arrow. */
export const AXIS = {labelAnchor: "center", labelArrow: false} as const;
