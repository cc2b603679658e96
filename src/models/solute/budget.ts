/** Where the solute's mass has gone since time 0. Sorbed mass is included. */
export interface MassBudget {
  entered: number;
  stored: number;
  /** Through the sides. */
  left: number;
  /** By wells and rivers, and with negative recharge. */
  pumped: number;
  decayed: number;
}

export function massImbalance({ entered, stored, left, pumped, decayed }: MassBudget): number {
  const missing = entered - stored - left - pumped - decayed;
  return missing === 0 ? 0 : Math.abs(missing) / entered;
}

export function scaledBudget({ entered, stored, left, pumped, decayed }: MassBudget, unit: number): MassBudget {
  return {
    entered: entered * unit,
    stored: stored * unit,
    left: left * unit,
    pumped: pumped * unit,
    decayed: decayed * unit,
  };
}
