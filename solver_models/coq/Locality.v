(* A function of the network is local if distant edges do not change it. Such functions are just the algorithms. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop zify.
From Edgecert Require Import Statements Rounds Counting Graphs HighGirth.
Set Implicit Arguments.
Unset Strict Implicit.

Section Locality.
Context {X : vertex_set}.
Notation vertices := (@vertices X).
Implicit Types (E O : rel V) (u v w : V).

Definition agree T E O v := forall u, u \in ball E T v -> E u =1 O u.

Lemma same_row T E O v : agree T E O v -> E v =1 O v.
Proof. by apply; apply: ball_center. Qed.

Lemma same_neighbors T E O v : agree T E O v -> neighbors E v = neighbors O v.
Proof. by move/same_row/eq_filter; apply. Qed.

Lemma same_ball T k E O v : agree T E O v -> k <= T.+1 -> ball E k v = ball O k v.
Proof.
move=> same; elim: k => // k IH small; rewrite /= -/(ball E k v) -/(ball O k v) -(IH (ltnW small)).
apply: eq_filter => w; congr (_ || _); apply: eq_in_has => u near /=.
by apply: same; apply: ball_mono near _.
Qed.

Lemma agree_sym T E O v : agree T E O v -> agree T O E v.
Proof. by move=> same u; rewrite -(same_ball same (leqnSn T)) => /same eq w; rewrite eq. Qed.

Lemma agree_near T k j E O v u : agree T E O v -> u \in ball E k v -> j + k <= T -> agree j E O u.
Proof. by move=> same near le w /(ball_trans near) /ball_mono /(_ le); apply: same. Qed.

Lemma agree_less T j E O v : agree T E O v -> j <= T -> agree j E O v.
Proof. by move=> same le; apply: (agree_near same (ball_center E 0 v)); rewrite addn0. Qed.

Lemma agree_next T j E O v u : agree T E O v -> E v u -> j < T -> agree j E O u.
Proof. by move=> same /ball_neighbor near lt; apply: (agree_near same near); rewrite addn1. Qed.

Lemma same_seen T E O v : agree T E O v -> seen T E v = seen T O v.
Proof.
move=> same; rewrite /seen -(same_ball same (leqnSn T)); apply/eq_in_map => u /same eq.
by rewrite /neighbors (eq_filter eq).
Qed.

Lemma ball_subgraph E O k v u : subrel E O -> u \in ball E k v -> u \in ball O k v.
Proof. by move=> sub; apply: ball_sub => a b _ _ /sub. Qed.

(* Rounds in a subgraph come on top of those that find it. *)
Lemma agree_inside S T E O (E1 O1 : rel V) v : subrel E1 E -> (forall u, agree S E O u -> E1 u =1 O1 u) ->
  agree (S + T) E O v -> agree T E1 O1 v.
Proof. by move=> sub rows same u /(ball_subgraph sub) near; apply/rows/(agree_near same near). Qed.

Lemma same_hops (m m' : routing) E O v : E v =1 O v -> (forall w, w \in ball E 1 v -> @M X m w =1 @M X m' w) ->
  @hops X m E v = @hops X m' O v.
Proof.
move=> row mates; have same w : w \in ball E 1 v -> @matched X m w = @matched X m' w by move/mates/eq_has; apply.
rewrite /hops same ?ball_center // /neighbors -(eq_filter row) (@eq_in_has _ _ (@matched X m')) // => w.
by rewrite in_filter => /ball_neighbor /same.
Qed.

Lemma degree_subgraph E O v : subrel E O -> degree E v <= degree O v.
Proof. by move=> sub; rewrite !degreeE; apply: count_le => w _ /sub. Qed.

Lemma subnetwork n D K E O : is_network n D O -> subrel E O -> symmetric E -> (forall v, degree E v <= K) ->
  is_network n K E.
Proof.
case/and3P => plain _ few sub sym low; apply/and3P; split; last 1 first.
- by apply: leq_trans few; apply: count_le => v _ /leq_trans; apply; apply: degree_subgraph.
- by apply/edgesP => u v e; rewrite sym e (simple_neq plain (sub _ _ e)).
- exact/everyP.
Qed.

Lemma ball_size E D k v : (forall u, degree E u <= D) -> size (ball E k v) <= D.+1 ^ k.
Proof.
move=> low; elim: k => // k IH; rewrite expnS.
apply: (@leq_trans (size (flatten [seq u :: neighbors E u | u <- ball E k v]))).
  apply: uniq_leq_size => [|w /ballS near]; first exact: filter_uniq.
  apply/flatten_mapP; case: near => [near|[u near e]]; [exists w | exists u] => //; first exact: mem_head.
  by rewrite inE in_neighbors e orbT.
apply: leq_trans (leq_mul (leqnn _) IH); elim: (ball E k v) => //= u s le.
by rewrite size_cat mulnS -addSn leq_add // ltnS low.
Qed.

(** * From a local function to an algorithm: apply it to the network of all edges that the view mentions *)
Definition rebuilt (view : seq (V * seq V)) : rel V :=
  fun a b => has (fun row => (row.1 == a) && (b \in row.2) || (row.1 == b) && (a \in row.2)) view.

Lemma rebuiltE T E v a b : symmetric E -> rebuilt (seen T E v) a b = E a b && ((a \in ball E T v) || (b \in ball E T v)).
Proof.
move=> sym; rewrite /rebuilt has_map; apply/hasP/andP => [[u near /=]|[e /orP [] near]].
- by rewrite !in_neighbors => /orP [] /andP [/eqP <- e]; rewrite near ?orbT; split; rewrite // sym.
- by exists a; rewrite //= eqxx in_neighbors e.
- by exists b; rewrite //= eqxx !in_neighbors (sym b) e orbT.
Qed.

Lemma as_algorithm n D T W (out : rel V -> V -> W) :
  exists A : local_algorithm W, forall E v, is_network n D E ->
    exists O, [/\ is_network n D O, agree T E O v & A v (seen T E v) = out O v].
Proof.
exists (fun v view => out (rebuilt view) v) => E v ok; exists (rebuilt (seen T E v)).
have [/simple_sym sym /everyP low _] := and3P ok.
have sub : subrel (rebuilt (seen T E v)) E by move=> a b; rewrite rebuiltE // => /andP [].
split=> [|u near w|] //; last by rewrite rebuiltE // near andbT.
apply: (subnetwork ok sub) => [a b|u]; first by rewrite !rebuiltE // sym orbC.
exact: leq_trans (degree_subgraph u sub) (low u).
Qed.

Record is_coloring k E (color : V -> V -> nat) : Prop := {
  in_range : forall v w, E v w -> color v w < k;
  ends_agree : forall v w, E v w -> color v w = color w v;
  edges_differ : forall v a b, E v a -> E v b -> color v a = color v b -> a = b }.

Lemma colors_itP A T k E : reflect (is_coloring k E (fun v => A v (seen T E v))) (colors_it A T k E).
Proof.
apply: (iffP andP) => [[/edgesP edges /everyP distinct]|[range same differ]].
  split=> [v w /edges /andP [] //|v w /edges /andP [_ /eqP] //|v a b va vb].
  by apply: (uniq_map_inj (distinct v)); rewrite in_neighbors.
split; first by apply/edgesP => v w e; rewrite range //; apply/eqP/same.
by apply/everyP => v; rewrite map_inj_in_uniq ?filter_uniq // => a b; rewrite !in_neighbors; apply: differ.
Qed.

Lemma local_coloring n D T k (color : rel V -> V -> V -> nat) :
  (forall E, is_network n D E -> is_coloring k E (color E)) ->
  (forall E O v w, is_network n D E -> is_network n D O -> agree T E O v -> E v w -> color E v w = color O v w) ->
  can_color n D T k.
Proof.
move=> good local; have [A computes] := as_algorithm n D T color; exists A => E ok; apply/colors_itP.
have own v w : E v w -> A v (seen T E v) w = color E v w.
  by have [O [ok' same ->]] := computes E v ok => e; apply/esym/local.
have [/simple_sym sym _ _] := and3P ok; have [range same differ] := good E ok.
split=> [v w e|v w e|v a b va vb]; rewrite !own //; [exact: range | by rewrite sym | exact: same | exact: differ].
Qed.

Lemma more_rounds n D S T k : can_color n D S k -> S <= T -> can_color n D T k.
Proof.
case=> A good le; apply: (@local_coloring _ _ _ _ (fun E v => A v (seen S E v))) => [E /good /colors_itP //|].
by move=> E O v w _ _ /agree_less /(_ le) /same_seen ->.
Qed.
End Locality.

Lemma head_filter (T : eqType) (P : pred T) other s : has P s -> P (head other (filter P s)) && (head other (filter P s) \in s).
Proof. by rewrite has_filter -mem_filter; case: (filter P s) => // x t _; apply: mem_head. Qed.

Lemma same_filter (T : eqType) (P Q : pred T) s t : s = t -> (forall x, x \in s -> P x = Q x) -> filter P s = filter Q t.
Proof. by move=> <-; apply: eq_in_filter. Qed.

Lemma same_map (T : eqType) W (f h : T -> W) s t : s = t -> (forall x, x \in s -> f x = h x) -> map f s = map h t.
Proof. by move=> <- /eq_in_map. Qed.
