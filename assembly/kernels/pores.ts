export { stepParticles } from "../pores";
