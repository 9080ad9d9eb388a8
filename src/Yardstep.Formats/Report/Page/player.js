// Steps through a plan, by buttons, slider, keys, timeline and work list.

const MILLISECONDS_A_MOVE = 1100;

class Player {
  moves = [];
  made = 0;
  #blockView;
  #atFault;
  #markWorkRow;
  #moveCursor;
  #timer = null;

  /** A block has its own view around the bay's, which also takes the timeline's place. */
  constructor(blockView) {
    this.#blockView = blockView;
    const targets = {
      first: () => 0,
      previous: () => this.made - 1,
      next: () => this.made + 1,
      last: () => this.moves.length,
    };
    for (const [button, target] of Object.entries(targets))
      $(`#${button}`).addEventListener('click', () => this.goTo(target()));
    $('#play').addEventListener('click', () => this.#timer ? this.#pause() : this.#play());
    $('#slider').addEventListener('input', event => this.goTo(event.target.valueAsNumber));

    const keys = { ArrowLeft: targets.previous, ArrowRight: targets.next, Home: targets.first, End: targets.last };
    document.addEventListener('keydown', event => {
      // Away from the player, Home and End scroll the page as usual.
      const ours = (event.key.startsWith('Arrow') || $('#player').contains(event.target)) && event.target.tagName !== 'SELECT';
      if (!keys[event.key] || !ours || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.goTo(keys[event.key]());
    });
  }

  load(result) {
    this.#pause();
    this.moves = result.plan?.moves ?? [];
    // A replan opens on the bay as it is now.
    this.made = this.moves.filter(move => move.step <= (result.through?.step ?? 0)).length;
    this.#atFault = result.conflict?.containers;
    $('#slider').max = this.moves.length;
    document.querySelectorAll('.needs-moves').forEach(part => part.hidden = this.moves.length === 0);
    this.#blockView?.load(this.moves, made => this.goTo(made));
    this.#markWorkRow = showWorkList(this.moves, result.through?.step ?? 0, made => {
      this.goTo(made);
      $('#player').scrollIntoView({ block: 'nearest' });
    });
  }

  /** Draws everything that depends on the page's width. */
  layOut() {
    const hasTimeline = this.moves.length > 0 && !report.premarshalling && !block;
    this.#moveCursor = hasTimeline ? showTimeline(this.moves, made => this.goTo(made)) : null;
    this.#blockView?.layOut();
    this.#draw();
  }

  goTo(made) {
    this.#pause();
    this.#show(Math.max(0, Math.min(made, this.moves.length)));
  }

  #show(made) {
    const oneForward = made === this.made + 1;
    this.made = made;
    this.#draw();
    if (made > 0) followMove(this.moves[made - 1]);
    if (oneForward) animateMove(this.moves[made - 1], MILLISECONDS_A_MOVE * 0.6);
  }

  #play() {
    const advance = () => {
      this.#show(this.made + 1);
      if (this.made === this.moves.length) this.#pause();
    };
    if (this.made === this.moves.length) this.made = 0;
    this.#timer = setInterval(advance, MILLISECONDS_A_MOVE);
    $('#play').textContent = 'Pause';
    advance();
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = null;
    $('#play').textContent = 'Play';
  }

  #draw() {
    const { made, moves } = this;
    const move = moves[made - 1];
    const yard = yardAfter(moves, made, this.#atFault);
    showQueues(yard);
    if (this.#blockView) this.#blockView.show(yard);
    else showBay(yard, bays[0]);
    setChildren($('#caption'), move
      ? [html('span', { class: 'note' }, `Move ${made} of ${moves.length}`, move.time && ` · ${moment(move.time)}`), ' ', moveWords(move)]
      : `As it stands${report.now ? ` at ${moment(report.now.time)},` : ''} before the first move.`);
    $('#slider').value = made;
    $('#slider').setAttribute('aria-valuetext', `${made} of ${count(moves.length, 'move')}`);
    for (const button of ['#first', '#previous']) $(button).setAttribute('aria-disabled', made === 0);
    for (const button of ['#next', '#last']) $(button).setAttribute('aria-disabled', made === moves.length);
    this.#moveCursor?.(made);
    this.#markWorkRow(made);
  }
}
