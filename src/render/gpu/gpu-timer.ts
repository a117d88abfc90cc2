const TIME_ELAPSED = 0x88bf;
const GPU_DISJOINT = 0x8fbb;

/** Times frames on the GPU where the browser allows. The frame rate hides a mode's cost once it hits the display's. */
export class GpuTimer {
  private milliseconds: number | null = null;
  private readonly query: WebGLQuery | null;
  private waiting = false;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.query = gl.getExtension("EXT_disjoint_timer_query_webgl2") ? gl.createQuery() : null;
  }

  /** Results come late, so this returns an earlier call's, or null. */
  time(work: () => void): number | null {
    const { gl, query } = this;
    if (query && this.waiting && gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE)) {
      if (!gl.getParameter(GPU_DISJOINT))
        this.milliseconds = Number(gl.getQueryParameter(query, gl.QUERY_RESULT)) / 1e6;
      this.waiting = false;
    }
    const measures = query !== null && !this.waiting;
    if (measures) gl.beginQuery(TIME_ELAPSED, query);
    try {
      work();
    } finally {
      if (measures) gl.endQuery(TIME_ELAPSED);
      this.waiting = true;
    }
    return this.milliseconds;
  }
}
