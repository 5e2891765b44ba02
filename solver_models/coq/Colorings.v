(* Proper partial colorings, and coloring one more edge. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop zify.
From Edgecert Require Import Statements Counting Graphs.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

Section Colorings.
Context {X : vertex_set} {g : graph}.
Implicit Types (φ ψ : V -> V -> nat) (u v w a b : V).

Lemma in_palette c : (c \in palette) = (0 < c <= spare).
Proof. by rewrite mem_iota; lia. Qed.
Lemma palette_uniq : uniq palette.
Proof. exact: iota_uniq. Qed.
Lemma size_palette : size palette = 2 * Δ - 2.
Proof. exact: size_iota. Qed.

Lemma colorsP φ v c : reflect (c != 0 /\ exists2 w, G v w & φ v w = c) (c \in colors φ v).
Proof.
rewrite mem_filter; apply: (iffP andP) => -[c0]; first by case/mapP => w; rewrite in_neighbors; split=> //; exists w.
by case=> w e eq; split=> //; rewrite -eq map_f // in_neighbors.
Qed.

Lemma edge_color φ v w : G v w -> φ v w != 0 -> φ v w \in colors φ v.
Proof. by move=> e c0; apply/colorsP; split=> //; exists w. Qed.

Record is_proper k φ : Prop := {
  color_sym : forall u v, G u v -> φ u v = φ v u;
  color_le : forall u v, G u v -> φ u v <= k;
  color_inj : forall v a b, G v a -> G v b -> φ v a != 0 -> φ v a = φ v b -> a = b }.

Lemma properP k φ : reflect (is_proper k φ) (proper k φ).
Proof.
apply: (iffP andP) => [[/edgesP e /everyP u]|[sym le inj]].
  split=> [a b /e /andP [/eqP] //|a b /e /andP [] //|v a b va vb a0 same].
  move: (u v); rewrite /colors filter_map => /uniq_map_inj; apply=> //; rewrite mem_filter in_neighbors /= -?same a0 //.
split; first by apply/edgesP => u v e; rewrite le // (sym _ _ e) eqxx.
apply/everyP => v; rewrite /colors filter_map map_inj_in_uniq ?filter_uniq // => a b.
by rewrite mem_filter in_neighbors mem_filter in_neighbors => /andP [a0 va] /andP [_ vb]; apply: inj.
Qed.

Lemma colors_uniq k φ v : is_proper k φ -> uniq (colors φ v).
Proof. by move=> /properP /andP [_ /everyP]. Qed.

Lemma colors_range k φ v c : is_proper k φ -> c \in colors φ v -> 0 < c <= k.
Proof. by move=> p /colorsP [c0 [w /(color_le p) le eq]]; lia. Qed.

Lemma colors_palette φ v c : is_proper spare φ -> c \in colors φ v -> c \in palette.
Proof. by rewrite in_palette; apply: colors_range. Qed.

Lemma count_colors φ v : is_proper spare φ -> count (fun c => c \in colors φ v) palette = size (colors φ v).
Proof.
move=> p; apply/eqP; rewrite eqn_leq count_le_size ?palette_uniq // size_le_count ?(colors_uniq _ p) // => c cv.
by rewrite (colors_palette p cv).
Qed.

Lemma size_colors φ v : size (colors φ v) + degree (uncolored φ) v = degree G v.
Proof.
rewrite size_filter count_map count_filter !degreeE addnC [RHS](count_split (fun w => φ v w == 0)).
by congr (_ + _); apply: eq_count => w; rewrite /= andbC.
Qed.

Lemma in_shown φ s c : (c \in shown φ s) = has (fun v => c \in colors φ v) s && (c \in palette).
Proof. exact: mem_filter. Qed.

Lemma extendableP φ : extendable φ <->
  exists2 ψ, is_proper spare ψ & forall u v, G u v -> ψ u v != 0 /\ (φ u v != 0 -> ψ u v = φ u v).
Proof.
split=> [[ψ /andP [/properP p /edgesP H]]|[ψ /properP p H]]; exists ψ => //.
  by move=> u v /H; rewrite !inE; lia.
by rewrite /completes p; apply/edgesP => u v /H; rewrite !inE; lia.
Qed.

Hypothesis graph_ok : is_graph.

Lemma G_sym : symmetric G.
Proof. by case/and3P: graph_ok => /simple_sym. Qed.
Lemma G_neq u v : G u v -> u != v.
Proof. by case/and3P: graph_ok => s _ _; apply: simple_neq. Qed.
Lemma three_le : 3 <= Δ.
Proof. by case/and3P: graph_ok. Qed.
Lemma degree_le v : degree G v <= Δ.
Proof. by case/and3P: graph_ok => _ _ /everyP. Qed.

Lemma uncolored_sym k φ : is_proper k φ -> symmetric (uncolored φ).
Proof. by move=> p u v; rewrite /uncolored (G_sym v u); case e: (G u v); rewrite // (color_sym p e). Qed.

Section Paint.
Variables (φ : V -> V -> nat) (u v : V).
Hypotheses (φ_ok : is_proper spare φ) (open : uncolored φ u v).

Definition is_uv a b := (a == u) && (b == v) || (a == v) && (b == u).
Definition paint c a b := if is_uv a b then c else φ a b.
Definition is_free c := [&& c \in palette, c \notin colors φ u & c \notin colors φ v].

Lemma uv_open a b : is_uv a b -> uncolored φ a b.
Proof. by case/orP => /andP [/eqP -> /eqP ->] //; rewrite (uncolored_sym φ_ok). Qed.

Lemma uv_neq : u != v.
Proof. by case/andP: open => /G_neq. Qed.

Variable c : nat.
Hypothesis free : is_free c.

Lemma free_range : 0 < c <= spare.
Proof. by case/and3P: free; rewrite in_palette. Qed.

Lemma paint_proper : is_proper spare (paint c).
Proof.
have fresh x a b : is_uv x a -> G x b -> c <> φ x b.
  move=> xa e same; have : c \in colors φ x by rewrite same edge_color // -same; have := free_range; lia.
  by case/and3P: free => _ /negPf cu /negPf cv; case/orP: xa => /andP [/eqP ->]; rewrite ?cu ?cv.
rewrite /paint; split.
- by move=> a b /(color_sym φ_ok) ->; rewrite /is_uv orbC (andbC (a == v)) (andbC (a == u)).
- by move=> a b /(color_le φ_ok); case: ifP => //; have := free_range; lia.
move=> x a b xa xb; case A: (is_uv x a); case B: (is_uv x b); last exact: color_inj φ_ok _ _ _ xa xb.
- have := uv_neq; case/orP: A => /andP [/eqP p /eqP ->]; case/orP: B => /andP [/eqP q /eqP ->] //;
    by rewrite -p -q eqxx.
- by move=> _ /(fresh _ _ _ A xb).
- by move=> _ /esym /(fresh _ _ _ B xa).
Qed.

Lemma paint_uncolored a b : uncolored (paint c) a b = uncolored φ a b && ~~ is_uv a b.
Proof. by rewrite /uncolored /paint; have := free_range; case: ifP; lia. Qed.

Lemma paint_colors a d : (d \in colors (paint c) a) = (d \in colors φ a) || (d == c) && ((a == u) || (a == v)).
Proof.
apply/colorsP/orP => [[d0 [b e]]|[/colorsP [d0 [b e eq]]|/andP [/eqP -> at_end]]].
- rewrite /paint; case: ifP => [ab ->|_ eq]; last by left; apply/colorsP; split=> //; exists b.
  by right; rewrite eqxx; case/orP: ab => /andP [-> _]; rewrite ?orbT.
- split=> //; exists b; rewrite // /paint; case: ifP => // /uv_open /andP [_]; lia.
- split; first by have := free_range; lia.
  have [b ab] : exists b, is_uv a b by case/orP: at_end => H; [exists v | exists u]; rewrite /is_uv H eqxx ?orbT.
  by exists b; [case/andP: (uv_open ab) | rewrite /paint ab].
Qed.

Lemma paint_degree a : degree (uncolored φ) a = degree (uncolored (paint c)) a + ((a == u) || (a == v)).
Proof.
rewrite !degreeE (count_split (is_uv a)) addnC; congr (_ + _); first by apply: eq_count => b; rewrite paint_uncolored.
rewrite (@eq_count _ _ (is_uv a)) => [b|]; first by apply: andb_idl; apply: uv_open.
have once_in w : count (fun b => b == w) vertices = 1 by rewrite count_uniq_mem // listed.
rewrite /is_uv; case: (a =P u) => [->|_] /=; last by case: (a == v); rewrite /= ?once_in ?count_pred0.
by rewrite (negPf uv_neq) -(once_in v); apply: eq_count => b; rewrite orbF.
Qed.

Lemma paint_extendable : extendable (paint c) -> extendable φ.
Proof.
case/extendableP => ψ p H; apply/extendableP; exists ψ => // a b /H; rewrite /paint.
by case: ifP => // /uv_open /andP [_]; lia.
Qed.
End Paint.
End Colorings.
