(* The oracle polylog: the lemma of its first step, and the inequalities of the other two. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div.
From Edgecert Require Import Statements.

(* How far the edge from a vertex of degree a to one of degree b may be out of balance. *)
Definition tolerance q a b := (a + b + 6 * a) %/ (2 * q) + 3.

Section Balancing.
Context {X : vertex_set}.
(* The offset η(u,v) is offset u v − offset v u. Before step t, u holds uv if keeps t u v. *)
Variables (E : rel V) (q K : nat) (offset : V -> V -> nat).
Variables (keeps asks grants : nat -> rel V) (price : nat -> V -> nat) (level : nat -> nat).
Local Notation N := (q ^ 4).

Definition allowance v := (degree E v + q - 1) %/ q.
Definition rise t := 2 ^ (K - 1 - t %/ N).
Definition is_rich t v := level t.+1 + N * allowance v + price t v <= N * degree (keeps t) v.
Definition threshold u v := N * (degree E u + degree E v) %/ (2 * q).
Definition is_ripe t u v := threshold u v + price t v + N * offset u v < price t u + N * offset v u.
Definition may_ask t v u := [&& keeps t u v, is_rich t u, ~~ is_rich t v & is_ripe t u v].
(* Each vertex picks any of its options, as many as it is allowed, or all if there are fewer. *)
Definition any_of (options picks : rel V) :=
  on_every_edge picks options && every v, degree picks v == minn (allowance v) (degree options v).

Definition is_opening := [&& level 0 == N * 2 ^ K, every v, price 0 v == 0,
  every u, every v, keeps 0 u v + keeps 0 v u == E u v & on_every_edge (keeps 0) (fun u v => offset v u <= offset u v)].
Definition is_step t := [&& level t.+1 + rise t == level t,
  any_of (may_ask t) (asks t), any_of (fun u v => asks t v u) (grants t),
  every u, price t.+1 u == price t u + is_rich t u * rise t
  & every u, every v, keeps t.+1 u v == keeps t u v && ~~ grants t u v || grants t v u].

(* After K·q⁴ steps, each edge has one holder u, and x(u) − x(v) ≤ η(u,v) + tolerance, where x counts the edges held. *)
Definition balancing :=
  [&& 4 <= q, every v, degree E v <= 2 ^ K, is_opening & all is_step (iota 0 (K * N))] ⟹
  let last := keeps (K * N) in
  (every u, every v, last u v + last v u == E u v) && on_every_edge last (fun u v =>
    degree last u + offset v u <= degree last v + offset u v + tolerance q (degree E u) (degree E v)).
End Balancing.

(* An edge of a part at depth i has the degree sum D, and l colors in the part's interval. *)
Definition has_slack k i D l := 3 * k ^ i * (D - 1) <= k.+1 ^ i * l.
(* The left and right ends have the degrees a and b, and hold x and y edges. The lower half has l0 of the l colors.
   If the edge is balanced for η = share − tolerance − b, then it has slack again, or else its degree sum is small. *)
Definition split_inequalities k i a b x y l0 l (is_lower : bool) :=
  let share := (a + b + tolerance (5 * k) a b + tolerance (5 * k) b a) * l0 %/ l in
  [&& i < k, x <= a, y <= b, 0 < a, 0 < b, l0 <= l, has_slack k i (a + b) l
    & if is_lower then x + b <= y + share else y + share <= x + b + tolerance (5 * k) a b + tolerance (5 * k) b a] ⟹
  let D' := if is_lower then x + (b - y) else a - x + y in let l' := if is_lower then l0 else l - l0 in
  [&& a + b - 1 < l, has_slack k i.+1 D' l' || (a + b < 35 * k + 5) & has_slack k i.+1 D' l' && (1 < D') ==> (1 < l')].

(* An edge with at most W neighbors has ends of the degrees a and b, which deal their edges into 8 groups. *)
Definition stage_inequalities W a b := [&& 0 < a, 0 < b & a + b - 2 <= W] ⟹
  let D := (a + 7) %/ 8 + (b + 7) %/ 8 in (D <= W %/ 8 + 2) && if 8 <= W then 3 * (D - 1) <= W %/ 2 + 2 else D == 2.
