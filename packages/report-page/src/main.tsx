import { render } from "preact";
import { Failures } from "./failures.js";
import { Header } from "./header.js";
import { totalCount } from "./run.js";
import { TaskDialog } from "./task-dialog.js";
import { Timeline } from "./timeline.js";

render(
  <>
    <main>
      <Header />
      <Failures>{totalCount > 0 && <Timeline />}</Failures>
    </main>
    <TaskDialog />
  </>,
  document.body.appendChild(document.createElement("div")),
);
