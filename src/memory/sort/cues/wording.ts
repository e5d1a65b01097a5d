import { lexicon } from "../lexicon.ts";
import type { Cue } from "../note.ts";
import { cue } from "./cue.ts";
import { orders } from "./verbs.ts";

/** Says that the work is over, which no task survives. */
export const FINISHED: Cue = cue("skip", 2, "reports finished work");

/** Finds what the wording of a note says of it. */
export const wordingCues = lexicon<Cue>([
  [
    cue("convention", 4, "says what to do always or never"),
    `^ always, ^ never, ^ do not, ^ don't, ^ avoid, ^ prefer, ^ make sure, ^ ensure, ^ remember to,
    ^ only use, ^ no more, always use, never use, must always, must never, should always,
    should never, we always, we never, we don't use, we prefer, by convention, convention is,
    from now on, going forward, not allowed, forbidden, is banned, are banned,
    必须, 必須, 禁止, 不要, 不得, 务必, 務必, 一律, 始终, 始終, 总是, 總是, 严禁, 嚴禁, 统一使用, 統一使用,
    优先使用, 優先使用, 必ず, 常に, ないこと, すること, 使わない, ないでください, 반드시, 항상, 금지, 절대,
    하지 말, 하지 마, 할 것, ^ siempre, ^ nunca, ^ no uses, ^ no usar, ^ evita/r, ^ preferir,
    usa siempre, usar siempre, prohibido, ^ immer, ^ nie, ^ niemals, stets, verboten, vermeide/n,
    verwende immer, nutze immer, ^ toujours, ^ jamais, ne jamais, ^ ne pas, ^ éviter, ^ préférer,
    utiliser toujours, utilisez toujours, interdit`,
  ],
  [
    cue("convention", 4, "states a preference"),
    `user prefers, user wants, user likes, user dislikes, user hates, user expects, user insists,
    user does not want, user doesn't want, i prefer, ^ prefers, is preferred, are preferred,
    用户偏好, 用户希望, 用户要求, 用户喜欢, 使用者偏好, 使用者希望, を好む, 선호, prefiere, bevorzugt,
    préfère`,
  ],
  [
    cue("convention", 3, "states a requirement"),
    `must, must not, should not, shouldn't, required in, required for all, required before,
    mandatory, 应该, 應該, 避免, べき, 필수, 해야, debe/n, obligatorio, muss, müssen, doit, doivent,
    obligatoire`,
  ],
  [cue("convention", 2, "is an instruction"), orders("^")],
  [cue("convention", 1, "is an instruction"), orders("^^")],
  [cue("convention", 1, "says what to use"), `^ use, ^^ usa, ^^ usar, ^^ verwende, ^^ utiliser`],
  [
    cue("convention", 2, "applies every time"),
    `always, never, prefer/s/red, convention/s, should, before commit/s/ting, before pushing,
    before merging, before every, after every, before any, after any, on every commit, every new,
    all new, when adding, when creating, when writing, when changing, when editing, whenever you,
    ^^ all, ^^ every, ^^ each, everywhere, project wide, go through, goes through, no raw, no direct, no hardcoded, use it, use this, siempre, nunca,
    immer, niemals, nie, toujours, jamais`,
  ],
  [
    cue("decision", 5, "records a choice"),
    `decided, chose, chosen over, was chosen, were chosen, opted, went with, settled on, we picked,
    we agreed, agreed to, decision was, decision to, in favor of, in favour of, trade off/s,
    tradeoff/s, ruled out, we rejected, we switched, we adopted, sticking with,
    决定, 決定, 选择了, 選擇了, 选用, 選用, 改用, 权衡, 權衡, 採用した, を採用, ことにした, 選んだ, 결정,
    채택, 선택했, 하기로, decidimos, decidió, decidido, elegimos, eligió, optamos, entschieden,
    gewählt, beschlossen, décidé, choisi, opté, retenu`,
  ],
  [
    cue("decision", 3, "records a deliberate choice"),
    `deliberate/ly, intentional/ly, by design, on purpose, switched to, switched from, ^ rejected,
    ^ picked, ^ adopted, chosen, out of scope, 采用, 採用`,
  ],
  [
    cue("decision", 2, "weighs one way against another"),
    `instead of, rather than, 而不是, 而非, ではなく, 대신, en lugar de, en vez de, statt,
    anstatt, au lieu de, plutôt que`,
  ],
  [cue("decision", 2, "names what is in use"), `^^ using, ^^ we use, ^^ we keep, ^^ kept`],
  [
    cue("decision", 2, "gives a reason"),
    `because, since it, since we, since they, since the, to avoid, for simplicity, 因为, 因為, porque, weil, parce`,
  ],
  [
    cue("learning", 5, "warns of a pitfall"),
    `gotcha/s, pitfall/s, footgun/s, caveat/s, watch out, beware, be careful, ^ careful, turns out,
    turned out, learned, learnt, discovered that, found that, root cause, workaround, work around,
    the fix is, the fix was, caused by, known issue, known bug, non obvious, the hard way,
    踩坑, 陷阱, 根因, 根本原因, 原因是, 才能, 否则, 否則, 落とし穴, ハマ, 回避策, 判明, に注意, 原因は, 함정,
    원인은, 알고 보니, 주의, ^ cuidado, ^ ojo, resulta que, aprendimos, descubrimos, ^ achtung,
    ^ vorsicht, ursache, stellte sich heraus, ^ attention, piège, il s'avère, contournement`,
  ],
  [
    cue("learning", 4, "says what does not work"),
    `doesn't work, does not work, don't work, do not work, won't work, only works, doesn't support,
    does not support, not installed, too old, fails with, fails on, fails if, fails when,
    fails without, fails silently, silently fails, will fail, will break, will crash, has no effect`,
  ],
  [
    cue("learning", 3, "describes a failure"),
    `crash/es/ed, fails, failed with, fail with, breaks, hangs, freezes,
    causes, will cause, can cause, may cause, caused, causing, silently, not work, no effect, race condition/s, deadlock/s, leaks, flaky,
    unreliable, corrupts, segfault/s, times out, errors out, false positive/s, misleading, defeats,
    clobbers, 导致, 導致, 报错, 報錯, 崩溃, 崩潰, 失败, 失敗, 不生效, 失效, 動かない, 落ちる, エラーにな,
    실패, 오류가, 에러가, 깨짐, 안 됨, falla/n, rompe, provoca, no funciona, schlägt fehl, stürzt,
    funktioniert nicht, führt zu, verursacht, échoue/nt, plante, provoque, ne fonctionne pas`,
  ],
  [
    cue("learning", 2, "says what does not hold"),
    `does not, doesn't, cannot, can't, won't, will not, not supported, unsupported, not available,
    has no, there is no, lacks, ignores, is ignored, are ignored, rejects, refuses, blocks,
    deprecated, 不支持, 不支援, 无法, 無法, 不能, できない, 不可, 불가, no soporta, no se puede`,
  ],
  [
    cue("learning", 2, "says what happens otherwise"),
    `otherwise, or else, or it, or the, or they, or you, unless, ^ without, without it, without this,
    without them, even if, even when, even though, despite, actually, unlike, sonst, sinon,
    de lo contrario`,
  ],
  [
    cue("learning", 2, "names a hidden requirement"),
    `must, must not, requires, require, required, need, needs, needed, has to, have to`,
  ],
  [
    cue("learning", 1, "mentions something that goes wrong"),
    `bug/s, wrong, incorrect/ly, stale, broken, mismatch, throws, conflict/s, fail/ed/ure/ures,
    discovered, surfaced, quirk/s, unexpected/ly`,
  ],
  [
    cue("learning", 1, "gives a way round"),
    `instead, ^ fix, ^ critical, ^ important, ^ warning, fixed by, solved by`,
  ],
  [
    cue("task", 5, "names work still to do"),
    `^^ todo, fixme, ^ need to, we need to, still need/s, still to do, still missing, ^ follow up,
    not yet implemented, not implemented yet, not yet done, not started, blocked on, yet to be, remains to be,
    should eventually, revisit, 待办, 待辦, 待实现, 待實現, 尚未, 还需要, 還需要, 未実装, 未対応, 予定,
    예정, 미구현, hay que, ^ falta, queda por, muss noch, müssen noch, noch offen, reste à,
    il faut encore`,
  ],
  [
    cue("task", 2, "hints at work still to do"),
    `pending, not yet, should be refactored, should be removed, should be replaced, not urgent,
    needs refactoring, needs testing, needs investigation,  tbd, ^ consider, ^ investigate, ^ implement, next session, in the future,
    someday, needs to be, follow up, open question, pendiente, à faire`,
  ],
  [
    FINISHED,
    `^ done, ^ fixed, ^ resolved, ^ completed, ^ implemented, ^ added, ^ shipped, ^ merged, fixed in,
    is done, mostly done, now fixed, was removed, all passing, 已完成, 已修复, 已修復, 完了, 対応済, 완료,
    ^ hecho, completado, erledigt, terminé`,
  ],
]);
