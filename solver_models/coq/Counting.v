(* Counting over lists. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop zify.
From Edgecert Require Import Statements.
Set Implicit Arguments.
Unset Strict Implicit.
(* For every file of proofs: a rewrite's side conditions come first, as they do by default from MathComp 2.6. *)
#[export] Unset SsrOldRewriteGoalsOrder.

(* lia on the goal and the facts about numbers alone, as other facts slow it down. To lia, terms differ if one has
   the type nat and the other the carrier of its eqType. *)
Ltac arith :=
  repeat match goal with H : ?T |- _ =>
    lazymatch T with is_true (_ <= _) => fail | @eq ?N _ _ => tryif unify N nat then fail else clear H | _ => clear H end end;
  intros;
  repeat match goal with
  | |- context [Equality.sort ?T] => progress change (Equality.sort T) with nat in *
  | _ : context [Equality.sort ?T] |- _ => progress change (Equality.sort T) with nat in *
  end; lia.

Section Counting.
Variables T W : eqType.
Implicit Types (s : seq T) (P Q : pred T).

Lemma countE P s : count P s = \sum_(x <- s) P x.
Proof. by elim: s => [|x s /= ->]; rewrite ?big_nil ?big_cons. Qed.

Lemma leq_sum_in s (a b : T -> nat) : (forall x, x \in s -> a x <= b x) -> \sum_(x <- s) a x <= \sum_(x <- s) b x.
Proof. by move=> le; rewrite big_seq [X in _ <= X]big_seq; apply: leq_sum. Qed.

Lemma count_le P Q s : (forall x, x \in s -> P x -> Q x) -> count P s <= count Q s.
Proof. by move=> PQ; rewrite !countE; apply: leq_sum_in => x /PQ; case: (P x) => // ->. Qed.

Lemma count_split Q P s : count P s = count (fun x => P x && Q x) s + count (fun x => P x && ~~ Q x) s.
Proof. by elim: s => //= x s ->; case: (P x); case: (Q x) => /=; lia. Qed.

Lemma count_pos P s x : x \in s -> P x -> 0 < count P s.
Proof. by move=> xs Px; rewrite -has_count; apply/hasP; exists x. Qed.

Lemma count_witness P s : 0 < count P s -> exists2 x, x \in s & P x.
Proof. by rewrite -has_count => /hasP. Qed.

Lemma count_none P s : (forall x, x \in s -> ~~ P x) -> count P s = 0.
Proof. by move/hasPn; rewrite has_count; lia. Qed.

Lemma count_lt P Q s x : (forall y, y \in s -> P y -> Q y) -> x \in s -> Q x -> ~~ P x -> count P s < count Q s.
Proof.
move=> PQ xs Qx Px; rewrite (count_split P Q) -addn1; apply: leq_add; last by apply: (count_pos xs); rewrite Qx.
by apply: count_le => y ys Py; rewrite PQ.
Qed.

Lemma count_at_most_one P s x : uniq s -> (forall y, P y -> y = x) -> count P s <= 1.
Proof.
move=> us Px; apply: leq_trans (leq_b1 (x \in s)); rewrite -count_uniq_mem //.
by apply: count_le => y _ /Px /= ->.
Qed.

Lemma count_remove P s x : uniq s -> x \in s -> count P s = P x + count (fun y => P y && (y != x)) s.
Proof.
move=> us xs; rewrite (count_split (fun y => y == x)); congr (_ + _).
case Px: (P x); last by apply: count_none => y _; case: eqP => [->|]; rewrite ?Px ?andbF.
rewrite -xs -count_uniq_mem //; apply: eq_count => y /=.
by case: eqP => [->|]; rewrite ?Px ?andbF.
Qed.

Lemma count_one_same P s x y : uniq s -> count P s <= 1 -> x \in s -> y \in s -> P x -> P y -> y = x.
Proof.
move=> us; rewrite (count_split (fun z => z == x)) => le xs ys Px Py; apply/eqP/negPn/negP => yx.
suff : 1 + 1 <= 1 by [].
by apply: leq_trans le; apply: leq_add; [apply: (count_pos xs) | apply: (count_pos ys)]; apply/andP.
Qed.

Lemma size_le_count P s t : uniq t -> (forall x, x \in t -> (x \in s) && P x) -> size t <= count P s.
Proof. by move=> ut sub; rewrite -size_filter; apply: uniq_leq_size => // x /sub; rewrite mem_filter andbC. Qed.

Lemma count_le_size P s t : uniq s -> (forall x, x \in s -> P x -> x \in t) -> count P s <= size t.
Proof.
move=> us sub; rewrite -size_filter; apply: uniq_leq_size; first exact: filter_uniq.
by move=> x; rewrite mem_filter => /andP [Px /sub]; apply.
Qed.

Lemma sum_times P s k : \sum_(x <- s) P x * k = count P s * k.
Proof. by rewrite countE big_distrl. Qed.

Lemma filter_in_subsets P s : filter P s \in subsets s.
Proof. by elim: s => //= x s IH; rewrite mem_cat; case: (P x); rewrite ?IH // map_f ?orbT. Qed.

Lemma subsets_subseq s t : t \in subsets s -> subseq t s.
Proof.
elim: s t => [|x s IH] t; first by rewrite inE.
rewrite [subsets _]/= mem_cat => /orP [/IH sub|/mapP [u /IH sub ->]]; last by rewrite /= eqxx.
exact: subseq_trans sub (subseq_cons _ _).
Qed.

(* There are finitely many sets, so one of them has the largest score. *)
Lemma best_set s (score : pred T -> nat) :
  (forall P Q, {in s, P =1 Q} -> score P = score Q) -> exists D, forall P, score P <= score D.
Proof.
move=> ext; suff [D best] : exists D, forall t, t \in subsets s -> score (fun x => x \in t) <= score D.
  exists D => P; rewrite (ext P (fun x => x \in filter P s)) ?best ?filter_in_subsets // => x xs.
  by rewrite mem_filter xs andbT.
elim: (subsets s) => [|t l [D best]]; first by exists pred0.
case: (leqP (score (fun x => x \in t)) (score D)) => cmp.
  by exists D => u; rewrite inE => /orP [/eqP ->|/best].
by exists (fun x => x \in t) => u; rewrite inE => /orP [/eqP ->|/best] //; lia.
Qed.

Lemma uniq_map_inj (h : T -> W) s : uniq (map h s) -> {in s &, injective h}.
Proof.
elim: s => //= z s IH /andP [fresh /IH inj] x y; rewrite !inE.
case/orP => [/eqP ->|xs] /orP [/eqP ->|ys] // same; last exact: inj.
- by rewrite same map_f in fresh.
- by rewrite -same map_f in fresh.
Qed.

Lemma count_by_image P (h : T -> W) (B : pred W) s (t : seq W) : uniq t -> (forall x, x \in s -> h x \in t) ->
  count (fun x => P x && B (h x)) s = \sum_(y <- t) B y * count (fun x => P x && (h x == y)) s.
Proof.
move=> ut ht; under [RHS]eq_bigr => y _ do rewrite countE big_distrr /=.
rewrite exchange_big countE /=; apply: eq_big_seq => x xs.
rewrite (bigD1_seq (h x)) ?ht //= eqxx big1 => [y|]; last by case: (P x); case: (B _).
by rewrite eq_sym => /negPf ->; rewrite andbF muln0.
Qed.
End Counting.
