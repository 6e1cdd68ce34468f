import { programs } from "./bundle/programs.ts";

export default programs();
