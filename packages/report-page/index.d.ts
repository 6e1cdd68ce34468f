/** The page's script, for a `<script>` element. */
export const script: string;
/** The page's styles, for a `<style>` element. */
export const style: string;
/** A Content-Security-Policy that allows those two and nothing else. */
export const policy: string;
