import * as z from "zod";
import { moments, place, type Quantity } from "../quantity.ts";

const atEnd = {
  end: z.enum(["top", "bottom"]).default("top").meta({ title: "End", description: "The top is the west end." }),
  ...moments,
};

const ofSoil = [
  {
    name: "pressureHead",
    title: "Pressure head",
    description: "Negative where the soil is unsaturated.",
    needs: "richards",
    kind: "map",
    dimension: "length",
    options: { ...moments, ...place },
  },
  {
    name: "waterContent",
    title: "Water content",
    description: "The volume of water per volume of soil.",
    needs: "richards",
    kind: "map",
    options: { ...moments, ...place },
  },
  {
    name: "downwardFlux",
    title: "Downward flux",
    description: "The flow per unit area: the mean of the cell's two faces.",
    needs: "richards",
    kind: "map",
    dimension: "length/time",
    options: { ...moments, ...place },
  },
  {
    name: "logAlpha",
    title: "ln α",
    description: "The logarithm of the soil's pore-size parameter.",
    needs: "richards",
    kind: "map",
    options: place,
  },
  {
    name: "endPressureHead",
    title: "Pressure head at an end",
    description: "At the top or the bottom itself, half a cell from the nearest centre.",
    needs: "richards",
    kind: "number",
    dimension: "length",
    options: atEnd,
  },
  {
    name: "endFlux",
    title: "Flux at an end",
    description: "The downward flow per unit area: infiltration at the top, and recharge at the bottom.",
    needs: "richards",
    kind: "number",
    dimension: "length/time",
    options: atEnd,
  },
  {
    name: "endVolume",
    title: "Water through an end",
    description: "The volume per unit area that has gone down through it since time 0.",
    needs: "richards",
    kind: "number",
    dimension: "length",
    options: atEnd,
  },
] as const;

const ofFlood = [
  {
    name: "porosity",
    title: "Porosity",
    description: "The share of the rock that is pores.",
    needs: "columnFlood",
    kind: "map",
    options: place,
  },
  {
    name: "injectedVolume",
    title: "Water injected",
    description: "The volume per unit area since time 0.",
    needs: "columnFlood",
    kind: "number",
    dimension: "length",
    options: moments,
  },
  {
    name: "outletWaterCut",
    title: "Water cut at the outlet",
    description: "The flow of water out of the east end, over the rate. It passes 1 where oil floats back in.",
    needs: "columnFlood",
    kind: "number",
    options: moments,
  },
  {
    name: "displacedOil",
    title: "Oil displaced",
    description: "The share of the oil at time 0 that has left the column.",
    needs: "columnFlood",
    kind: "number",
    options: moments,
  },
] as const;

export const columnQuantities = [...ofSoil, ...ofFlood] as const satisfies readonly Quantity[];
