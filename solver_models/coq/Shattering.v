(* What is left after shattering can be served, whatever the coins. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
From Edgecert Require Import Statements Counting Graphs Hall.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

Lemma root_between d ρ τ : ρ < d -> 0 < ρ -> (τ - 1) * (τ - 1) < d * ρ -> d * ρ <= τ * τ -> ρ <= τ <= d.
Proof. by move=> *; apply/andP; split; nia. Qed.

Section Shattering.
Context {X : vertex_set}.
Variable wants : V -> seq nat.
Notation vertices := (@vertices X).

(* A starved vertex keeps all its proposals. Any other has enough to the edges that are held back. *)
Lemma keeps_enough τ held v : τ <= size (wants v) -> τ <= count (unawarded wants τ held) (wants v).
Proof.
move=> sends; case: (boolP (starved wants τ held v)) => [is_starved|].
  apply: leq_trans sends _; rewrite -count_predT; apply: count_le => e wanted _.
  by apply/orP; right; apply/hasP; exists v; rewrite ?listed ?is_starved.
rewrite -leqNgt => /leq_trans; apply; apply: count_le => e _ is_held.
by apply/orP; left.
Qed.

(* Hall's theorem, on the proposals to the edges that are free. *)
Lemma free_edges_serve (free : pred nat) ρ τ : 0 < ρ -> ρ <= τ ->
  (forall v, τ <= count free (wants v)) -> (forall e, count_mem e (flatten (map wants vertices)) <= ρ) ->
  exists gets, served wants vertices gets && every v, free (gets v).
Proof.
move=> ρ_pos ρ_le keeps loads; pose left v := filter free (wants v).
have left_loads e : count_mem e (flatten (map left vertices)) <= ρ.
  apply: leq_trans (loads e); rewrite /left (map_comp (filter free) wants) -filter_flatten.
  by apply: leq_count_subseq; apply: filter_subseq.
have [P _|gets found] := @hall _ _ vertices left 0 predT predT.
  rewrite -(leq_pmul2r ρ_pos); apply: leq_trans (leq_mul (leqnn _) ρ_le) _.
  by apply: expands => // v _; rewrite size_filter.
have own v : free (gets v) && (gets v \in wants v).
  by case: found => /(_ v (listed v) isT); rewrite mem_filter andbT.
exists gets; have := matches_uniq once found; rewrite filter_predT /served => ->.
by apply/andP; split; apply/allP => v _; case/andP: (own v).
Qed.

Lemma invariant_holds d ρ τ held : holds (shattering_invariant wants d ρ τ held).
Proof.
rewrite /shattering_invariant /holds; cbv zeta; cbn [premise conclusion].
case/and4P => /andP [ρ_pos ρ_lt] /andP [below above] /everyP sends /allP loads.
have /andP [ρ_le τ_le] := root_between ρ_lt ρ_pos below above.
have keeps v : τ <= count (unawarded wants τ held) (wants v).
  by apply: keeps_enough; apply: leq_trans τ_le (sends v).
split; first by apply/allP => v _; apply: keeps.
apply: free_edges_serve ρ_pos ρ_le keeps _ => e.
by case: (boolP (e \in flatten (map wants vertices))) => [/loads //|/count_memPn -> //].
Qed.
End Shattering.
