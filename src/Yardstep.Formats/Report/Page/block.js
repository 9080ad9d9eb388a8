// A block in the player: from above, one of its bays from the side, and the crane's path.

class BlockView {
  #overhead = namesBays ? new Overhead(bay => this.#lookInto(bay)) : null;
  #path = new CranePath();
  #moves;
  #yard;

  constructor() {
    document.body.classList.add('block');
    document.querySelectorAll('.names-bays').forEach(part => part.hidden = !namesBays);
    document.querySelectorAll('.needs-incoming').forEach(part => part.hidden = inOrderOfArrival.length === 0);
    if (!namesBays) return;

    setChildren($('#player-title'), 'The block');
    setChildren($('#stack-noun'), 'row');
    setChildren($('#bay-choice'), baysAlong.map(bay => html('option', {}, bay.name)));
    $('#bay-choice').addEventListener('change', event => this.#lookInto(baysAlong[event.target.selectedIndex]));
    if (countsFromHead) {
      setChildren($('#urgency-key'), 'Leaves in the next',
        [...NEXT_TO_LEAVE, 'later'].map((next, band) => [' ', html('span', {}, html('i', { class: `urgency-${band}` }), ` ${next}`)]));
    }
  }

  load(moves, goTo) {
    this.#moves = moves;
    this.#path.load(moves, goTo);
  }

  layOut() {
    this.#overhead?.layOut();
    this.#path.layOut();
  }

  show(yard) {
    this.#yard = yard;
    const crane = this.#crane();
    const troubled = yard.atFault.map(index => yard.bayFor(report.containers[index])).find(Boolean);
    this.#overhead?.show(yard, crane);
    this.#path.show(yard.made);
    this.#lookInto(troubled ?? crane?.bay ?? baysAlong[0]);
  }

  /** Its bay and row, with the lane as row 0. It has no place if there is no plan and the instance gives it none. */
  #crane() {
    const over = (bay, slot) => ({ bay, row: slot ? slot.stack - bay.first + 1 : 0 });
    const [{ last }, [first]] = [this.#yard, this.#moves];
    return last ? over(dropBay(last), last.to)
      : block.at ? { bay: bays[block.at.bay - 1], row: block.at.row }
      : first && over(pickUpBay(first), first.from);
  }

  #lookInto(bay) {
    if (bay.rows !== bayInView.rows) {
      turnTo(bay);
      fitBay();
    }
    showBay(this.#yard, bay);
    this.#overhead?.mark(bay);
    const craneBay = this.#crane()?.bay;
    $('#bay-choice').selectedIndex = baysAlong.indexOf(bay);
    setChildren($('#bay-note'), craneBay === bay ? 'The crane is here.'
      : craneBay && ['The crane is at bay ', userText(craneBay.name), '.']);
  }
}
