(* Algorithms exist where the lower bound does not apply. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop zify.
From Edgecert Require Import Statements LowerBound Counting Graphs Colorings Extension Hall.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

Section König.
Context {X : vertex_set}.
Notation vertices := (@vertices X).
Variable black : V -> bool.
Implicit Types (E : rel V) (u v w : V).

Definition is_regular E d := symmetric E /\ forall v, degree E v = d.

Lemma distinct_neighbors E d : is_regular E d.+1 -> exists2 next : V -> V, injective next & forall v, E v (next v).
Proof.
case=> sym regular; case empty: vertices => [|some rest].
  by exists id => // v; have := listed v; rewrite empty.
have [|next [own distinct]] := @hall _ _ vertices (neighbors E) some predT predT.
  move=> P _; rewrite -(@leq_pmul2r d.+1) //; apply: expands => [v _|w]; first by rewrite -(regular v).
  rewrite -(regular w) degreeE count_flatten sumnE !big_map countE; apply: leq_sum => v _.
  by rewrite count_uniq_mem ?filter_uniq // in_neighbors sym.
exists next => [u v|v]; first exact: distinct.
by have := own v (listed v) isT; rewrite in_neighbors andbT.
Qed.

Lemma perfect_matching E d : is_regular E d.+1 -> (forall u v, E u v -> black u != black v) ->
  exists2 mate : V -> V, involutive mate & forall v, E v (mate v).
Proof.
move=> regular bipartite; have [next one_to_one edge] := distinct_neighbors regular.
have distinct : uniq (map next vertices) by rewrite map_inj_uniq.
have [_ onto] := uniq_min_size distinct (fun v _ => listed v) (eq_leq (esym (size_map _ _))).
pose back v := nth v vertices (index v (map next vertices)).
have next_back v : next (back v) = v.
  by rewrite -(nth_map v v) ?nth_index ?onto // -(size_map next) index_mem onto.
have flips v : black (next v) = ~~ black v by have := bipartite _ _ (edge v); case: (black v); case: (black _).
exists (fun v => if black v then next v else back v) => v; case color: (black v) => //.
- by rewrite flips color; apply: one_to_one; rewrite next_back.
- by rewrite -[black (back v)]negbK -flips next_back color.
- by rewrite (proj1 regular) -{2}(next_back v).
Qed.

Lemma edge_coloring d E : is_regular E d -> (forall u v, E u v -> black u != black v) ->
  exists2 φ : V -> V -> nat, forall u v, E u v -> φ u v < d /\ φ u v = φ v u
    & forall u v w, E u v -> E u w -> φ u v = φ u w -> v = w.
Proof.
elim: d E => [|d IH] E regular bipartite.
  by exists (fun _ _ => 0) => [u v|u v w] /degree_pos; rewrite (proj2 regular).
have [mate back edge] := perfect_matching regular bipartite; case: regular => sym regular.
have mutual u v : (v == mate u) = (u == mate v) by apply/eqP/eqP => ->; rewrite back.
have [||φ fits distinct] := IH (fun u v => E u v && (v != mate u)).
- split=> [u v|v]; first by rewrite sym mutual.
  by have := regular v; rewrite !degreeE (count_remove _ once (listed (mate v))) edge => -[].
- by move=> u v /andP [/bipartite].
have rest u v : E u v -> v != mate u -> φ u v < d /\ φ u v = φ v u by move=> e other; apply/fits/andP.
exists (fun u v => if v == mate u then d else φ u v) => [u v e|u v w uv uw].
  by rewrite -(mutual u v); case: ifPn => // /(rest _ _ e) [/ltnW].
case: ifPn => [/eqP ->|other]; case: ifPn => [/eqP ->|other'] // same.
- by have [] := rest _ _ uw other'; rewrite -same ltnn.
- by have [] := rest _ _ uv other; rewrite same ltnn.
- by apply: (distinct u) same; apply/andP.
Qed.
End König.

Section Algorithms.
Context {X : vertex_set} {g : graph}.
Notation vertices := (@vertices X).

(* The network itself has such a coloring, which every vertex knows in advance. *)
Lemma one_more_color_holds black T : holds (one_more_color black T).
Proof.
case/and4P => /simple_sym sym _ /everyP regular /edgesP bipartite.
have [|φ fits distinct] := @edge_coloring _ black (2 * Δ - 1) G _ bipartite; first by split=> // v; apply/eqP.
exists (fun v _ => φ v) => E [_ /edgesP sub _ _]; split=> [v w /sub /fits //|v].
by rewrite map_inj_in_uniq ?filter_uniq // => a b; rewrite !in_filter => /sub va /sub; apply: distinct.
Qed.

(* By the obstruction theorem: with nothing colored, no tree has only vertices of degree Δ. *)
Lemma colorable (h : graph) : @is_graph X h -> @extendable X h (fun _ _ => 0).
Proof.
move=> ok; have empty : @proper X h (@spare X h) (fun _ _ => 0) by apply/properP.
apply/(@obstruction_holds X h); first exact/andP.
apply/everyP => r; apply/and3P => -[+ /allP all_full _]; rewrite /is_tree ltnNge => /negP; apply.
rewrite sumnE big_map -sum1_size big_distrr; apply: leq_sum_in => v /all_full /eqP full.
have -> : degree (@uncolored X h (fun _ _ => 0)) v = degree (@G X h) v by rewrite !degreeE; apply: eq_count => w; apply: andbT.
by rewrite full; case/and3P: ok => _ /ltnW.
Qed.

Definition colors_well (E : rel V) (φ : V -> V -> nat) :=
  (forall v w, E v w -> φ v w < 2 * Δ - 2 /\ φ v w = φ w v) /\ forall v, uniq (map (φ v) (neighbors E v)).

Lemma can_color_well (E : rel V) : 3 <= Δ -> exists φ, simple E && (every v, degree E v <= Δ) -> colors_well E φ.
Proof.
move=> large; case: andP => [[is_simple small]|]; last by exists (fun _ _ => 0).
have [|ψ /andP [/properP [same bounded distinct] /edgesP total]] := @colorable (Build_graph X E Δ); first exact/and3P.
have used v w : E v w -> 0 < ψ v w by rewrite lt0n => /total /andP [].
exists (fun v w => (ψ v w).-1) => _; split=> [v w e|v].
  by rewrite -(same v w e) prednK ?used //; split=> //; apply: bounded.
rewrite map_inj_in_uniq ?filter_uniq // => a b; rewrite !in_filter => va vb equal.
by apply: (distinct v) => //; rewrite -?lt0n ?used // -(prednK (used _ _ va)) equal prednK ?used.
Qed.

Fixpoint tables (rows : nat) : seq (seq (seq V)) :=
  if rows is k.+1 then [seq row :: rest | row <- subsets vertices, rest <- tables k] else [:: [::]].

Lemma in_tables (E : rel V) s : map (neighbors E) s \in tables (size s).
Proof. by elim: s => //= v s IH; apply: (allpairs_f cons) => //; apply: filter_in_subsets. Qed.

Lemma choose_for_each (K : eqType) (W : Type) (anything : W) (s : seq K) (P : K -> W -> Prop) :
  (forall k, exists w, P k w) -> exists pick, forall k, k \in s -> P k (pick k).
Proof.
move=> each; elim: s => [|k s [pick good]]; first by exists (fun _ => anything).
have [w fits] := each k.
by exists (fun j => if j == k then w else pick j) => j; rewrite inE; case: eqP => [->|_ /good].
Qed.

(* All vertices see the whole input, and look up the same coloring of it. *)
Lemma enough_rounds_holds black T : holds (enough_rounds black T).
Proof.
case/andP => /and4P [/simple_sym sym large /everyP regular /edgesP bipartite] /everyP near.
pose input_of (table : seq (seq V)) : rel V := fun u v => v \in nth [::] table (index u vertices).
have [pick good] := choose_for_each (fun _ _ => 0) (tables (size vertices)) (fun table => can_color_well (input_of table) large).
exists (fun v table => pick table v) => E [is_simple _ small _].
have whole v : view T E v = map (neighbors E) vertices.
  congr map; move/everyP: (near v); case: T {near} => [|t] inside; last first.
    by apply/all_filterP/everyP => w; have := inside w; rewrite [ball _ _ _]/= in_filter.
  have /degree_witness [w /bipartite] : 0 < degree G v by have := regular v; arith.
  by have := inside w; rewrite inE => /eqP ->; rewrite eqxx.
have := good _ (in_tables E vertices); set table := map _ vertices; set O := input_of table.
have same u : O u =1 E u by move=> v; rewrite /O /input_of (nth_map u) ?index_mem // nth_index // in_neighbors.
have beside u : neighbors O u = neighbors E u by apply: eq_filter.
case=> [|edges distinct].
  apply/andP; split; last by apply/everyP => v; rewrite /degree beside; apply: (everyP _ small).
  by apply/edgesP => u v; rewrite !same; apply: (edgesP _ _ is_simple).
by split=> [v w|v]; rewrite !whole -?same -?beside; [apply: edges | apply: distinct].
Qed.
End Algorithms.
