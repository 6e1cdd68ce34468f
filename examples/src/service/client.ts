// An ordinary test program, which checks the server on `PORT`.
const url = `http://127.0.0.1:${process.env.PORT}`;
console.log(`pid ${process.pid} is testing ${url}`);

for (const [query, expected] of [
  ["n=1&n=2", "3"],
  ["n=-4&n=4", "0"],
]) {
  const answer = await (await fetch(`${url}/sum?${query}`)).text();
  console.log(answer === expected ? `ok: ${query}` : `not ok: ${query} gave ${answer}, not ${expected}`);
  if (answer !== expected) process.exitCode = 1;
}
