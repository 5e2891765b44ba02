(* From obstructions to the statements on extending a coloring. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path bigop zify.
From Edgecert Require Import Statements Counting Graphs Colorings Obstruction.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

Section Extension.
Context {X : vertex_set} {g : graph}.
Implicit Types (φ ψ : V -> V -> nat) (u v w a b r : V) (S s : pred V) (A : pred nat).
Notation open_at φ := (degree (uncolored φ)).
Notation colors := (@colors X g).
Notation palette := (@palette X g).
Notation Δ := (@Δ X g).
Notation gap φ r := (component (uncolored φ) r).
Notation parity φ r v := (odd (distance (uncolored φ) r v)).

Lemma side_by_distance φ S s A r v : obstruction φ S s A -> S r -> v \in gap φ r -> s v = s r (+) parity φ r v.
Proof.
move=> obs Sr; have [n] := ubnP (distance (uncolored φ) r v); elim: n v => // n IH v small vr.
case: (eqVneq v r) => [->|/(distance_parent vr) [u [ur e far]]]; first by rewrite distance_center addbF.
rewrite (flips obs _ e) ?(closed_component (is_closed obs) ur) // far (IH u) //= ?addbN //; arith.
Qed.

Lemma side_shows φ S s A r (p : bool) c : obstruction φ S s A -> S r ->
  c \in shown φ (side (uncolored φ) r p) -> A c = s r (+) p.
Proof.
move=> obs Sr; rewrite in_shown => /andP [/hasP [v]]; rewrite mem_filter => /andP [/eqP <- vr] cv _.
by rewrite -(side_by_distance obs Sr vr); apply: (shows_half obs) cv; rewrite (closed_component (is_closed obs) vr).
Qed.

Lemma obstructed_blocked φ : is_graph -> is_proper spare φ -> obstructed φ -> exists r, blocked φ r.
Proof.
move=> ok p /(connected_obstruction ok p) [r [s [A obs]]]; exists r; have rr : r \in gap φ r by apply: ball_center.
apply/and3P; split; [by rewrite is_treeE (is_sparse obs) | by apply/allP => v /(is_full obs) /eqP |].
apply/hasP; exists [seq c <- palette | A c == ~~ s r]; first exact: filter_in_subsets.
rewrite size_filter (half_size ok p obs) eqxx /=; apply/andP; split.
  apply/allP => c cs; rewrite /= mem_filter (side_shows obs rr cs) addbT eqxx.
  by move: cs; rewrite in_shown => /andP [].
by apply/hasPn => c cs; rewrite /= mem_filter (side_shows obs rr cs); case: (s r).
Qed.

(* An edge inside a level would be one too many for a tree. *)
Lemma tree_is_bipartite (E : rel V) r u v : symmetric E -> is_tree E r -> u \in component E r -> E u v -> u != v ->
  odd (distance E r v) = ~~ odd (distance E r u).
Proof.
move=> sym; rewrite is_treeE => tree ur e uv; have vr := component_closed ur e.
have := distance_edge ur e; have := @distance_edge _ E r v u vr; rewrite sym => /(_ e) le1 le2.
suff : distance E r u != distance E r v by arith.
apply/eqP => same; pose lower a b := E a b && (distance E r b < distance E r a).
pose down a := nth a vertices (find (lower a) vertices).
have goes_down a : a \in component E r -> a != r -> lower a (down a).
  move=> ar /(distance_parent ar) [b [_ ba far]]; apply: nth_find; apply/hasP; exists b => //.
  by rewrite /lower sym ba far ltnSn.
apply: (@not_sparse_with_chord _ E _ (distance E r) down r u v sym (component_closed_in r sym)) tree => //.
- by move=> a ar /(goes_down _ ar) /andP.
- by move/(goes_down _ ur); apply: contraTneq => ->; rewrite /lower same ltnn andbF.
- by move/(goes_down _ vr); apply: contraTneq => ->; rewrite /lower same ltnn andbF.
Qed.

Lemma blocked_stuck φ r : is_graph -> is_proper spare φ -> blocked φ r -> ~ extendable φ.
Proof.
move=> ok p /and3P [tree /allP all_full /hasP [half /subsets_subseq sub /and3P [/eqP big /allP one /hasPn other]]].
have sym := uncolored_sym ok p.
apply: (@stuck _ _ ok φ (fun v => v \in gap φ r) (fun v => parity φ r v) (mem half) p); split.
- exact: component_closed_in.
- by rewrite -is_treeE.
- by move=> v /all_full /eqP.
- by move=> u v ur e; apply: tree_is_bipartite => //; case/andP: e => /(G_neq ok).
- by rewrite -big -size_filter; congr size; apply/esym/subseq_uniqP => //; apply: palette_uniq.
move=> v c vr cv; have : c \in shown φ (side (uncolored φ) r (parity φ r v)).
  by rewrite in_shown (colors_palette p cv) andbT; apply/hasP; exists v; rewrite // mem_filter eqxx.
by case: (parity φ r v) => [/one|/other /negPf].
Qed.

Lemma obstruction_holds φ : holds (obstruction_theorem φ).
Proof.
case/andP => ok /properP p; split=> [ext|/everyP none].
  by apply/everyP => r; apply/negP => /(blocked_stuck ok p).
by case: (extendable_or_obstructed ok p) => // /(obstructed_blocked ok p) [r]; rewrite (negPf (none r)).
Qed.

Lemma by_gap φ r : one_gap φ r ->
  (is_graph -> is_proper spare φ -> forall s A, ~ obstruction φ (fun v => v \in gap φ r) s A) -> extendable φ.
Proof.
case/and3P => ok /properP p /edgesP inside /(_ ok p) none.
case: (extendable_or_obstructed ok p) => // -[S [s [A obs]]]; case: (none s A).
have in_gap v : S v -> v \in gap φ r by move/(is_open ok p obs) /degree_witness => [w /inside].
have [v Sv] := inhabited ok p obs; have same := closed_component (is_closed obs).
apply: (same_obstruction ok _ obs) => w; apply/idP/idP => [/in_gap //|/same ->].
by rewrite -(same _ _ (in_gap _ Sv)).
Qed.

Lemma by_one_side φ r (t : seq V) (p : bool) : one_gap φ r ->
  {subset t <= side (uncolored φ) r p} -> colorful φ t -> extendable φ.
Proof.
move=> one sub; rewrite /colorful size_filter => many; apply: (by_gap one) => ok pr s A obs.
suff : Δ <= Δ - 1 by have := three_le ok; arith.
rewrite -{1}(half_size ok pr obs (s r (+) p)); apply: leq_trans many _; apply: count_le => c cp /hasP [v /sub vs cv].
by apply/eqP/(side_shows obs (ball_center _ _ _)); rewrite in_shown cp andbT; apply/hasP; exists v.
Qed.

Lemma level_in_side (E : rel V) r k : {subset level E r k <= side E r (odd k)}.
Proof. by move=> v; rewrite mem_filter => /andP [/eqP <- vr]; rewrite mem_filter eqxx. Qed.

Lemma side_holds φ r p : holds (colorful_side φ r p).
Proof. by case/andP => one; apply: by_one_side one _ => v; apply. Qed.

Lemma level_holds φ r k : holds (colorful_level φ r k).
Proof. by case/and3P => one _; apply: by_one_side one (@level_in_side _ r k). Qed.

Lemma leaves_hold φ r k : holds (leaves_on_one_level φ r k).
Proof. by case/and3P => one /eqP ->; apply: by_one_side one (@level_in_side _ r k). Qed.

Lemma star_holds φ r : holds (star_lemma φ r).
Proof.
case/and4P => one /eqP bare _; apply: (@by_one_side _ r _ true one) => v; rewrite in_neighbors => e.
have rr : r \in gap φ r by apply: ball_center.
have open : uncolored φ r v by rewrite /uncolored e /=; apply/negPn/negP => /(edge_color e); rewrite bare.
have vr := component_closed rr open; have [ok _ _] := and3P one.
have [|u [_ _ far]] := distance_parent vr; first by rewrite eq_sym (G_neq ok).
by rewrite mem_filter vr; have := distance_edge rr open; rewrite distance_center far; arith.
Qed.

Lemma any_cycle_holds φ r c : holds (any_cycle φ r c).
Proof.
case/andP => one easy; apply: (by_gap one) => ok p s A obs; case/orP: easy => [cyc|/allPn [v /(is_full obs) /eqP full]].
  have sym := uncolored_sym ok p; have [long _ closes] := and3P cyc.
  have [x xc] : exists x, x \in c by case: (c) long => // x t _; exists x; rewrite mem_head.
  have [_ _ /edgesP /(_ _ _ (next_cycle closes xc)) xr] := and3P one.
  apply: (cycle_not_sparse sym (is_closed obs) cyc xc _ (is_sparse obs)) => v vr.
  have same := closed_component (component_closed_in x sym).
  by rewrite (same _ _ vr) -(same _ _ xr) ball_center.
by case/negP.
Qed.

Lemma even_cycle_holds φ r c : holds (even_cycle φ r c).
Proof.
case/andP => one easy; apply: (@any_cycle_holds φ r c); rewrite /= one.
by case/orP: easy => [/andP [->]|->]; rewrite ?orbT.
Qed.

Lemma weaker_proper φ : is_proper spare.-1 φ -> is_proper spare φ.
Proof. by case=> sym le inj; split=> // u v /le; arith. Qed.

Lemma same_colors φ ψ v : (forall w, G v w -> ψ v w = φ v w) -> colors ψ v = colors φ v.
Proof. by move=> same; congr filter; apply/eq_in_map => w; rewrite in_neighbors; apply: same. Qed.

Lemma alikeP φ u w : reflect {in palette, colors φ u =i colors φ w} (alike φ u w).
Proof.
apply: (iffP eqP) => [same c cp|same]; last by apply: eq_in_filter => c cp /=; rewrite same.
by have := congr1 (fun t => c \in t) same; rewrite !in_shown /= cp !orbF !andbT.
Qed.

(* Two leaves of an obstruction show the same half, or opposite ones. After the switch they do neither. *)
Lemma switch_unblocks φ ψ S s A u x w : is_graph -> is_proper spare.-1 φ -> is_proper spare ψ ->
  obstruction ψ S s A -> S u -> S w -> open_at ψ u = 1 -> open_at ψ w = 1 -> G u x -> φ u x != 0 ->
  (forall v, G u v -> ψ u v = if alike φ u w && (v == x) then spare else φ u v) ->
  (forall v, G w v -> ψ w v = φ w v) -> False.
Proof.
move=> ok before after obs Su Sw leaf_u leaf_w e colored at_u /same_colors at_w; have big := three_le ok.
have one_way c : c \in palette -> ((c \in colors ψ u) == (c \in colors φ w)) = (s u == s w).
  move=> cp; rewrite -at_w !(leaf_colors ok after obs) //.
  by case: (A c); case: (s u); case: (s w).
have spare_in : spare \in palette by rewrite in_palette /spare; arith.
have no_spare v : (spare \in colors φ v) = false by apply/negP => /(colors_range before); arith.
case: (alikeP φ u w) at_u => [same|differ] /= at_u; last first.
  apply: differ => c cp; apply/eqP.
  by rewrite -(same_colors at_u) one_way // -(one_way _ spare_in) (same_colors at_u) !no_spare.
have has_spare : spare \in colors ψ u by apply/colorsP; split; [rewrite /spare; arith | exists x; rewrite ?at_u ?eqxx].
have [c cu not_spare] : exists2 c, c \in colors ψ u & c != spare.
  have : 1 < count (fun c => c \in colors ψ u) palette.
    by rewrite count_colors //; have := @size_colors X g ψ u; have := is_full obs Su; arith.
  rewrite (count_remove _ palette_uniq spare_in) has_spare ltnS => /count_witness [c _ /andP [? ?]].
  by exists c.
have cp := colors_palette after cu; have old : c \in colors φ u.
  case/colorsP: cu => c0 [v uv]; rewrite at_u //; case: eqP => _ eq; first by rewrite eq eqxx in not_spare.
  by apply/colorsP; split=> //; exists v.
by have := one_way _ cp; rewrite -(one_way _ spare_in) -same // cu old has_spare no_spare.
Qed.

Lemma switched_facts φ ψ u x w to : switched φ ψ u x w to ->
  [/\ one_gap ψ u, is_proper spare.-1 φ, G u x /\ φ u x != 0,
      [/\ open_at ψ u = 1, open_at ψ w = 1 & degree G w = Δ]
    & [/\ forall a b, G a b -> ψ a b = φ a b \/ ψ a b = spare,
          forall v, G u v -> ψ u v = if to && (v == x) then spare else φ u v & forall v, G w v -> ψ w v = φ w v]].
Proof.
case/and5P => one /properP p _ /andP e /and4P [leaves /edgesP changes /allP at_u /allP at_w].
have [ok _ _] := and3P one; have same a : open_at ψ a = open_at φ a.
  rewrite !degreeE; apply: eq_count => b; rewrite /uncolored; case ab: (G a b) => //=.
  by have := changes _ _ ab; have := three_le ok; rewrite /spare; arith.
case/and3P: leaves => /andP [_ /eqP lu] /andP [/eqP fw /eqP lw] _; split=> //; first by rewrite !same.
split=> [a b /changes|v|v]; first by arith.
  by rewrite -in_neighbors => /at_u /eqP.
by rewrite -in_neighbors => /at_w /eqP.
Qed.

Lemma two_leaf_holds φ ψ u x w : holds (two_leaf_switch φ ψ u x w).
Proof.
case/switched_facts => one before [e colored] [lu lw _] [_ at_u at_w]; apply: (by_gap one) => ok after s A obs.
apply: (switch_unblocks ok before after obs _ _ lu lw e colored at_u at_w); first exact: ball_center.
have [|v open] := @degree_witness _ (uncolored ψ) w; first by rewrite lw.
by case/and3P: one => _ _ /edgesP /(_ _ _ open).
Qed.

Lemma level_switch_holds φ ψ u x w r k : holds (level_switch φ ψ u x w r k).
Proof.
case/and3P; set t := level _ r k => ut wt /switched_facts [one before [e _] [_ lw fw] [changes at_u /same_colors at_w]].
have [ok /properP after /edgesP inside] := and3P one; have big := three_le ok.
have spare_in : spare \in palette by rewrite in_palette /spare; arith.
have many : colorful ψ t.
  case: (boolP (has (fun v => spare \in colors ψ v) t)) => [shows|/hasPn none].
    rewrite /colorful size_filter; apply: (@leq_trans (count (fun c => c \in colors ψ w) palette).+1).
      by rewrite count_colors //; have := @size_colors X g ψ w; arith.
    apply: (count_lt _ spare_in) => // [c _ cw|]; first by apply/hasP; exists w.
    by rewrite at_w; apply/negP => /(colors_range before); arith.
  have kept v b : v \in t -> G v b -> ψ v b <> spare.
    by move=> /none /negP no vb eq; apply: no; rewrite -eq edge_color // eq /spare; arith.
  have : colorful φ t by apply/negPn/negP => dull; apply: (kept _ _ ut e); rewrite at_u // dull eqxx.
  rewrite /colorful; congr (_ <= size _); apply: eq_filter => c; apply: eq_in_has => v vt /=.
  by rewrite (@same_colors φ ψ v) // => b vb; case: (changes _ _ vb) => // /(kept _ _ vt vb).
split=> //; apply: (@by_one_side _ r t (odd k) _ (@level_in_side _ r k) many).
rewrite /one_gap ok (introT (properP _ _) after); apply/edgesP => a b /inside au.
move: ut; rewrite mem_filter => /andP [_ ur].
by rewrite (closed_component (component_closed_in r (uncolored_sym ok after)) au).
Qed.
End Extension.
