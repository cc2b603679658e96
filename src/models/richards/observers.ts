import type { Recorder } from "../column/recorder.ts";
import type { Observer } from "../observer.ts";
import type { Output } from "../outputs.ts";
import { exhaustion } from "./causes.ts";
import type { Profile } from "./profile.ts";
import { type End, Unsolved } from "./soil.ts";
import type { SoilState } from "./transient.ts";

function waterContent({ soil: { model }, saturation }: Profile): Float64Array {
  return saturation.map((share) => model.residualContent + (model.porosity - model.residualContent) * share);
}

export function endHead(profile: Profile, end: End): number {
  const head = profile.soil.headAt(end, profile.headBeside(end));
  if (Number.isFinite(head)) return head;
  throw new Unsolved(`When its pressure head is read, ${exhaustion[end]}`);
}

const profiles: Partial<Record<Output["quantity"], (profile: Profile) => Float64Array>> = {
  logAlpha: ({ soil }) => soil.alpha.map(Math.log),
  pressureHead: ({ head }) => head,
  waterContent,
  saturation: (profile) => waterContent(profile).map((content) => content / profile.soil.model.porosity),
  downwardFlux: ({ head, flux }) => head.map((_, cell) => (flux[cell] + flux[cell + 1]) / 2),
};

export function observeSoil(recorder: Recorder<SoilState>, output: Output): Observer {
  if (output.quantity === "endPressureHead")
    return recorder.number(output, ({ profile }) => endHead(profile, output.end));
  if (output.quantity === "endVolume") return recorder.number(output, ({ passed }) => passed[output.end]);
  if (output.quantity === "endFlux") return recorder.number(output, ({ profile }) => profile.fluxThrough(output.end));
  const profileOf = profiles[output.quantity];
  if (!profileOf) throw new Error(`A soil has no ${output.quantity}`);
  return recorder.profile(output, ({ profile }) => profileOf(profile));
}
