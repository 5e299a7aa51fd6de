// The parts of the API's replies that the pages use.

export interface Finding {
  code: string;
  level: "note" | "warning";
  values: Record<string, unknown>;
  message: string;
}
export interface Noted {
  findings: Finding[];
  warnings: string[];
  notes: string[];
}
export interface Dated {
  week: number;
  starts_on: string | null;
  ends_on: string | null;
}
export interface Settings {
  horizon: number;
  objective: string;
  coverage: number | null;
  threshold: number;
  window: number;
  floor: number;
  max_fraction: number;
  pack_size: number | null;
}
export interface Group {
  group: string;
  name: string | null;
  population: number;
  from_age: number | null;
}
export interface World extends Noted {
  id: string;
  nodes: number;
  agents: number;
  population: number;
  groups: Group[];
}
export interface Campaign extends Dated {
  id: string;
  name: string;
  weeks: number;
  finished: boolean;
  policy: string;
  sharing: { mechanism: string };
  simulation: object | null;
  world: string;
  start_date: string | null;
  vaccine: Vaccine | null;
}
export interface Agent {
  agent: string;
  name: string | null;
  nodes: number;
  population: number;
  warnings: string[];
  policy: string;
  settings: Settings;
  base_budget: number;
  budget: number;
  stock: number;
  status: "waiting" | "allocated" | "finished";
}
/** One agent of a campaign, with its path in the API. */
export interface Country {
  campaign: Campaign;
  agent: Agent;
  base: string;
}
export interface Row {
  node: string;
  name: string | null;
  group?: string;
  doses: number;
  second_doses?: number;
  whole_doses: number;
  whole_second_doses?: number;
  delivered: number | null;
  efficiency: number;
  score: number;
  deaths_averted_per_dose: number | null;
  coverage: number;
  recent_cases: number | null;
  recent_deaths: number | null;
  trend: number | null;
  attack_rate: number | null;
  place_cases_averted: number | null;
  reason?: string | null;
  limit: string | null;
}
export interface Allocation extends Dated, Noted {
  policy: string;
  settings: Settings;
  budget: number;
  spent: number;
  unspent: number;
  dry_run: boolean;
  approved_by: string | null;
  decided_at: string;
  fixed: Change[];
  deaths_averted: number | null;
  cases_averted: number | null;
  cases_averted_low: number | null;
  cases_averted_high: number | null;
  cases_lost_by_delay: number | null;
  allocations: Row[];
}
/** A node's rows of an allocation, added up. Its first row is its best. */
export interface Place {
  node: string;
  name: string;
  people: number;
  doses: number;
  coverage: number;
  delivered: number | null;
  rows: Row[];
}
export interface Count extends Dated {
  node: string;
  days_reported: number;
  cases: number | null;
  deaths: number | null;
}
export interface Transfer {
  from: string;
  to: string;
  doses: number;
}
export interface Outline {
  id: string;
  geometry: { coordinates: number[][][][] };
}
export interface Preview {
  headings: string[];
  rows: string[][];
  columns: Record<string, string[]>;
  lacking: string[];
  wide: string | null;
}
export interface Remedy {
  code?: string;
  option: string;
  name?: string | null;
  choices: string[];
}
export interface Fault {
  message: string;
  table?: string;
  row?: number;
  column?: string;
  remedies?: Remedy[];
}
export interface Refusal extends Error {
  status?: number;
  faults?: Fault[];
}
export interface Picker {
  element: HTMLElement;
  table: string;
  file: Blob | null;
  /** As in the query of a week's upload. */
  options: URLSearchParams;
  /** Whether every column that is needed has been found. */
  ready: boolean;
  wide: boolean;
  /** Whether it has places and not their people. */
  unpeopled: boolean;
  take(file: File): Promise<void>;
  /** What files of the same headings have in common. */
  shape: string;
  clear(): void;
  refuse(faults: Fault[]): void;
}
/** A table's column: its heading, a row's cell, and perhaps a class. */
export type Column<T> = [string, (row: T) => unknown, string?];
export interface Me {
  role: string;
  name: string | null;
  campaign: string | null;
  agent: string | null;
}
export interface User {
  id: string;
  name: string;
  role: string;
  agent: string | null;
  created_at: string;
}
export interface Happening {
  at: string;
  user: string;
  agent: string | null;
  week: number | null;
  action: string;
  summary: string;
}
export interface Vaccine {
  efficacy: number;
  doses: number;
  interval_weeks: number;
  keeps: boolean;
  lead_weeks: number;
  wastage: number;
  min_age: number | null;
  max_age: number | null;
}
/** The planner's own decision for a place. */
export interface Change {
  node: string;
  doses: number;
  reason: string;
}
export interface Total {
  week: number;
  cases: number | null;
  deaths: number | null;
  nodes: number;
  partial: number;
}
export interface Known {
  node: string;
  name: string | null;
  population: number;
  latitude: number | null;
  longitude: number | null;
  vaccinated: number;
  round: number;
  incomplete: boolean;
  weekly: (number | null)[];
  yearly: (number | null)[];
}
export interface Overview {
  assumptions: {
    disease: string | null;
    infectious_days: number | null;
    case_fatality: number;
    reported_share: number;
    days_to_death: number;
  };
  groups: string[];
  findings: Finding[];
  totals: Total[];
  forecast: { week: number; low: number; median: number; high: number }[];
  approvals: { week: number; approved_by: string; decided_at: string }[];
  places: Known[];
}
/** A place with its rows of a plan. `rank` is by attack rate, and `order` is 0 outside the plan. */
export interface District extends Known {
  name: string;
  rows: Row[];
  doses: number;
  shipped: number;
  second: number;
  delivered: number | null;
  rate: number | null;
  cases: number | null;
  trend: number | null;
  averted: number | null;
  reason: string | null;
  rank: number;
  order: number;
}
export interface Backtest extends Noted {
  backtest: { policy: string; starts: number; cases_averted: number; ahead: number }[];
}
export type StockWeek = Record<
  "week" | "opening" | "supplied" | "transferred" | "spent" | "lapsed" | "shortfall" | "closing",
  number
>;
export interface Run {
  name: string;
  weeks: number;
  deaths: number;
  infections: number;
}
