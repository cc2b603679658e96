import { numpyFile } from "../../io/formats/numpy.ts";
import type { siteFormats } from "../../io/site/file.ts";
import { workbook } from "../workbook.ts";

const boreholes = [
  ["well", "x (m)", "y (m)", "K (m/d)", "error"],
  ["A", 10, 20, 0.5, 0.1],
  ["B", 30, 40, 2, 0.2],
  ["C", 35, 12, 7, 0.2],
];

/** Sound files of each format that is read. */
export const sampleFiles: Record<keyof typeof siteFormats, (string | Uint8Array)[]> = {
  delimited: [
    boreholes.join("\n"),
    'sep=;\n# Site\nname;x;y;T\n;m;m;m2/d\n"A; old";10;20;1.000,5\nB;30;40;<2',
    "Well name  lat  lon  K value\nOld farm   25°10'5\"N  30.2  5e-1\nB  25.2  30.3  2",
    "| x | y | z | log10 K |\n|---|---|---|---|\n| 10 | 20 | 1 | -0.5 |\n| 30 | 40 | 2 | 2 |",
    "name,quantity,x,y,value,error\nA,head,10,20,0.5,0.1\nB,logK,30,40,2,0.2",
    "x\tt\tconcentration\terror\n1\t2\t0.5\t0.1\n3\t4\t0.25\t0.1",
  ],
  geoEas: ["Two wells\n3\nX m\nY m\nPerm\n10 20 .5\n30 40 2\n"],
  xlsx: [workbook({ Wells: boreholes })],
  esriAscii: ["ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -9999\n1 2\n3 -9999"],
  matrix: ["1 2 3 4 5 6\n6 7 8 9 10 11"],
  numpy: [numpyFile("a", { cells: [3, 2], size: [1, 1], origin: [0, 0] }, [1, 2, 3, 4, 5, 6]).bytes],
  eclipse: ["METRIC\nDIMENS\n2 2 1 /\nDX\n4*10 /\nDY\n4*5 /\nPERMX -- mD\n3*0.5 2 /\nACTNUM\n1 1 0 1 /"],
};
