// The API's types, which `make lint-js` generates from the spec, and those that only the pages have.

import type { components } from "../../../build/types/api.js";

export type Schemas = components["schemas"];

export type Agent = Schemas["Agent"];
export type Allocation = Schemas["Allocation"];
export type Backtest = Schemas["Backtest"];
export type Campaign = Schemas["Campaign"];
export type Change = Schemas["FixedPlace"];
export type Count = Schemas["Count"];
export type Finding = Schemas["Finding"];
export type Group = Schemas["Group"];
export type Happening = Schemas["Event"];
export type Me = Schemas["Caller"];
export type Overview = Schemas["Overview"];
export type Preview = Schemas["Preview"];
export type Row = Schemas["NodeAllocation"];
export type Run = Schemas["RunTotals"];
export type Settings = Schemas["Settings"];
export type StockWeek = Schemas["StockWeek"];
export type Total = Schemas["WeeklyTotal"];
export type Transfer = Schemas["Transfer"];
export type User = Schemas["User"];
export type Vaccine = Schemas["Vaccine"];
export type World = Schemas["World"];
export type Noted = Pick<Allocation, "findings" | "warnings" | "notes">;
export type Remedy = Pick<Schemas["Remedy"], "option" | "choices"> & Partial<Schemas["Question"]>;
/** The pages make faults of their own too, which have no code. */
export type Fault = Omit<Partial<Schemas["Fault"]>, "remedies"> & { message: string; remedies?: Remedy[] };
export type { Column } from "./base/table.js";

export interface Refusal extends Error {
  status?: number;
  faults?: Fault[];
  /** The rest of the problem, which may list a file's unknown names. */
  more?: Unknowns;
}
export type Unmatched = Schemas["Unmatched"];
export type Unknowns = Partial<Pick<Schemas["Problem"], "unmatched" | "unmatched_count" | "unmatched_among">>;
export type Known = { node: string; name?: string | null };
/** By name, its places: none if it is left out, and null while it has no answer. */
export type Answers = Map<string, string[] | null>;
export type Account = Schemas["Account"];
export type Alias = Schemas["Alias"];
export type Upload = Schemas["Upload"];
export interface Outline {
  id: string;
  geometry: { coordinates: number[][][][] };
}
/** One agent of a campaign, with its path in the API. */
export interface Country {
  campaign: Campaign;
  agent: Agent;
  base: string;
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
  refuse(faults: Fault[], unknowns?: Unknowns): void;
  /** The file's name on its sender's disk. */
  name: string;
  /** Whether the file has a row of headings, by which it can be known again. */
  headed: boolean;
  /** Shows the column of places that the service took, where these findings name it. */
  took(findings: Finding[]): void;
  /** Menus for the service's doubts, whose answers have the file read again. */
  ask(questions: Remedy[]): HTMLElement | false;
}
/** A place with its rows of a plan. `rank` is by attack rate, and `order` is 0 outside the plan. */
export interface District extends Omit<Schemas["Place"], "name"> {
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
