import { render } from "preact";
import { FailureSections, ToleratedSection } from "./failures.js";
import { Header } from "./header.js";
import { totalCount } from "./run.js";
import { TaskDialog } from "./task-dialog.js";
import { Timeline } from "./timeline.js";

render(
  <>
    <main>
      <Header />
      <FailureSections />
      {totalCount > 0 && <Timeline />}
      <ToleratedSection />
    </main>
    <TaskDialog />
  </>,
  document.body.appendChild(document.createElement("div")),
);
