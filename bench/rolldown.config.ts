import { programs } from "../scripts/bundle/programs.ts";

export default programs();
