// How long the first load of a config takes in a fresh process, where no code is compiled or warm yet.
import { execFileSync } from 'node:child_process';
import { times } from './data.js';
import { elapsed, inChild, NO_VARIABLES, printTable, race, withFile } from './measure.js';

const RUNS = 31;
const SERVICES = 20;

/** Ten lines, with the tags and settings of a real config. */
const service = (index: number): string => ` :service-${index} ; the service on port ${8000 + index}
 {:host #profile {:prod "s${index}.internal" :default "localhost"}
  :port #or [#env PORT_${index} ${8000 + index}]
  :url #join ["http://" #ref [:service-${index} :host] "/api"]
  :token #env TOKEN
  :timeout "1m30s"
  :level :info
  :verbose false
  :ratio 0.25
  :labels ["web" "edge"]}`;

/** The first load is timed within its process, and Node's start from outside. */
export function benchConfig(): void {
  const text = `{${times(SERVICES, service).join('\n').trimStart()}}`;
  const { load, start } = withFile('config.edn', text, (file) =>
    withFile('empty.js', '', (empty) => {
      const load = (): number => inChild<number>('config', [file, String(SERVICES)]);
      const start = (): number => elapsed(() => execFileSync(process.execPath, [empty], { env: NO_VARIABLES }));
      return race({ load, start }, RUNS, (run) => run() as number);
    }),
  );
  printTable(
    `The first load of a ${text.split('\n').length}-line config, imports aside`,
    ['load, ms', "Node's start, ms", 'ratio'],
    [[load, start, (load / start).toFixed(3)]],
  );
}
