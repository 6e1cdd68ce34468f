export { type Recorder, recorder } from "./recorder.js";
