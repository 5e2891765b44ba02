(* Hypergraph sinkless orientation in few rounds. Each taker lies in a Hall graph nearby, and all follow the first. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop zify.
From Edgecert Require Import Statements Rounds Hypergraphs Counting Graphs HighGirth Hall Locality.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma same_first (T : eqType) (P Q : pred T) other s :
  has P s -> has Q s -> Q (head other (filter P s)) -> P (head other (filter Q s)) ->
  head other (filter P s) = head other (filter Q s).
Proof. by elim: s => //= x s IH; case p: (P x); case q: (Q x); rewrite //= ?p ?q. Qed.

Section Orientation.
Context {X : vertex_set}.
(* A taker is simulated at its home. Takers that want the same good have their homes within s of each other. *)
Variables (A B : eqType) (nothing : B) (takers : seq A) (home : A -> V) (s x : nat).
Hypothesis all_takers : forall t, t \in takers.
Implicit Types (E O : rel V) (wants : A -> seq B) (c t u : A) (h : seq (A * B)).

Definition around E k c := [seq t <- takers | home t \in ball E k (home c)].
Definition pins E wants k c := [seq (t, e) | t <- around E k c, e <- wants t].
(* Some pins give distinct goods to distinct takers, among them c and all who want any of these goods. *)
Definition is_hall c (nearby : seq (A * B)) h := [&& c \in unzip1 h,
  all (fun p => all (fun q => (p.2 == q.2) ==> (p.1 == q.1)) h) h
  & all (fun p => (p.2 \in unzip2 h) ==> (p.1 \in unzip1 h)) nearby].
Definition hall_of E wants c :=
  head [::] [seq h <- subsets (pins E wants (x * s) c) | is_hall c (pins E wants (s + x * s) c) h].
Definition followed E wants t := head [::] [seq h <- map (hall_of E wants) (around E (x * s) t) | t \in unzip1 h].
Definition won_by E wants t := (head (t, nothing) [seq p <- followed E wants t | p.1 == t]).2.

Lemma in_around E k c t : (t \in around E k c) = (home t \in ball E k (home c)).
Proof. by rewrite mem_filter all_takers andbT. Qed.

Lemma in_pins E wants k c t e : ((t, e) \in pins E wants k c) = (home t \in ball E k (home c)) && (e \in wants t).
Proof.
rewrite -in_around; apply/allpairsPdep/andP => [[u [b [? ? [-> ->]]]] //|[? ?]].
by exists t, e.
Qed.

Lemma won_is_local T E O wants wants' t : (forall u, agree T E O (home u) -> wants u = wants' u) ->
  agree (T + (2 * x + 1) * s) E O (home t) -> won_by E wants t = won_by O wants' t.
Proof.
move=> local same.
have same_around j k c : agree j E O (home c) -> k <= j -> around E k c = around O k c.
  by move=> there /leqW le; rewrite /around (same_ball there le).
have same_pins k c : agree (T + k) E O (home c) -> pins E wants k c = pins O wants' k c.
  move=> there; congr flatten; apply: same_map => [|u]; first exact: same_around there (leq_addl _ _).
  by rewrite in_around => near; rewrite local //; apply: (agree_near there near).
congr (head _ (filter _ (head _ (filter _ _)))).2.
apply: same_map => [|c]; first by apply: same_around same _; arith.
by rewrite in_around /hall_of => near; rewrite !same_pins //; apply: (agree_near same near); arith.
Qed.

Section Correct.
Variables (E : rel V) (wants : A -> seq B) (d ρ : nat).
Notation active := (fun t => wants t != [::]).
Hypotheses (sym : symmetric E) (ratio : 0 < ρ < d) (x_pos : 0 < x).
Hypotheses (enough : count active takers * ρ ^ x <= d ^ x) (sends : forall t, active t -> d <= size (wants t)).
Hypothesis loads : forall e, \sum_(t <- takers) count_mem e (wants t) <= ρ.
Hypothesis close : forall t u e, e \in wants t -> e \in wants u -> home u \in ball E s (home t).
Notation H := (hall_of E wants).

Lemma wanting t e : e \in wants t -> t \in filter active takers.
Proof. by rewrite mem_filter all_takers; case: (wants t). Qed.

Lemma has_a_hall_graph c : active c -> has (is_hall c (pins E wants (s + x * s) c)) (subsets (pins E wants (x * s) c)).
Proof.
move=> own; have listed_c : c \in filter active takers by rewrite mem_filter own all_takers.
have [|||||||members [gets [has_c near [fits one_each] closed]]] := @hall_nearby _ _ (filter active takers) wants nothing
  d ρ x c (fun k t => home t \in ball E (k * s) (home c)) ratio x_pos.
- by rewrite size_filter.
- exact: listed_c.
- by move=> t; rewrite mem_filter => /andP [/sends].
- move=> e; apply: leq_trans (loads e); rewrite count_flatten sumnE !big_map big_filter big_mkcond.
  by apply: leq_sum => t _; case: ifP.
- by move=> k; apply: ball_center.
- by move=> j k t /ball_mono wider le; apply: wider; rewrite leq_mul2r le orbT.
- by move=> k t u e near et eu; rewrite mulSn; apply: ball_trans near (close et eu).
pose h := [seq p <- pins E wants (x * s) c | members p.1 && (p.2 == gets p.1)].
have member t : t \in filter active takers -> members t -> t \in unzip1 h.
  move=> listed_t own_t; apply/mapP; exists (t, gets t) => //.
  by rewrite mem_filter in_pins /= own_t eqxx near //; case/andP: (fits t listed_t own_t).
have pin (p : A * B) : p \in h -> [/\ p.1 \in filter active takers, members p.1 & p.2 = gets p.1].
  by rewrite [p \in h]mem_filter; case: p => t e; rewrite in_pins => /and3P [/andP [? /eqP ?] _ /wanting].
apply/hasP; exists h; first exact: filter_in_subsets.
apply/and3P; split; first exact: member.
  apply/allP => p /pin [? ? ->]; apply/allP => q /pin [? ? ->].
  by apply/implyP => /eqP same; apply/eqP/one_each.
apply/allP => -[u e]; rewrite in_pins => /andP [_ eu]; apply/implyP => /mapP [p /pin [listed_p own_p ->] /= same].
by apply: member (wanting eu) (closed _ _ listed_p (wanting eu) own_p _); rewrite -same.
Qed.

Lemma hall_ofP c p : p \in H c -> is_hall c (pins E wants (s + x * s) c) (H c) && (p \in pins E wants (x * s) c).
Proof.
rewrite /hall_of; set P := is_hall _ _; set candidates := subsets _.
case: (boolP (has P candidates)); last by rewrite has_filter negbK => /eqP ->.
by move/(head_filter [::]) => /andP [-> /subsets_subseq /mem_subseq]; apply.
Qed.

Lemma followedE t : followed E wants t = head [::] [seq h <- map H takers | t \in unzip1 h].
Proof.
rewrite /followed /around !filter_map -filter_predI; congr (head _ (map _ _)); apply: eq_filter => c /=.
by apply: andb_idr => /mapP [[u e] /hall_ofP /andP [_ +] ->]; rewrite in_pins => /andP [/(ball_sym sym)].
Qed.

Lemma covered t : active t -> has (fun h => t \in unzip1 h) (map H takers).
Proof.
move/has_a_hall_graph/(head_filter [::]) => /andP [/and3P [own _ _] _].
by rewrite has_map; apply/hasP; exists t.
Qed.

Lemma follows_one t : active t -> exists2 c, followed E wants t = H c & (t, won_by E wants t) \in H c.
Proof.
move/covered/(head_filter [::]); rewrite -followedE => /andP [+ /mapP [c _ same]].
rewrite -has_pred1 has_map => /(head_filter (t, nothing)); rewrite /won_by.
by case: (head _ _) => u e /andP [/eqP /= -> pin]; exists c; rewrite -?same.
Qed.

Lemma won_is_wanted t : active t -> won_by E wants t \in wants t.
Proof. by case/follows_one => c _ /hall_ofP /andP [_]; rewrite in_pins => /andP []. Qed.

(* Each of the two Hall graphs holds both takers, so neither comes before the other. *)
Lemma won_once t u : active t -> active u -> won_by E wants t = won_by E wants u -> t = u.
Proof.
have rival a b : active a -> won_by E wants a \in wants b -> b \in unzip1 (followed E wants a).
  case/follows_one => c -> pin wanted; case/andP: (hall_ofP pin) => /and3P [_ _ /allP closed].
  rewrite in_pins => /andP [near own]; apply: (implyP (closed (b, won_by E wants a) _)) (map_f snd pin).
  by rewrite in_pins wanted (ball_trans near (close own wanted)).
move=> at_ au same; have one_graph : followed E wants t = followed E wants u.
  rewrite !followedE; apply: same_first; rewrite ?covered // -followedE; apply: rival => //.
    by rewrite same won_is_wanted.
  by rewrite -same won_is_wanted.
have [c own pin] := follows_one at_; have [c' <-] := follows_one au; rewrite -one_graph own -same => pin'.
by case/andP: (hall_ofP pin) => /and3P [_ /allP /(_ _ pin) /allP /(_ _ pin')]; rewrite eqxx => /eqP.
Qed.
End Correct.
End Orientation.

Section OnTheIncidenceGraph.
Context {X : vertex_set}.
Notation vertices := (@vertices X).

Lemma hso_holds is_node n δ r x : holds (deterministic_hso is_node n δ r x).
Proof.
case/and3P => ratio x_pos enough; pose wants (E : rel V) v := if is_node v then neighbors E v else [::].
pose takes E v := won_by None vertices id 2 x E (fun u => map Some (wants E u)) v.
have [A computes] := as_algorithm n n (4 * x + 2) (fun E v => odflt v (takes E v)).
exists A => E ok /andP [/edgesP bipartite /everyP degrees]; have [/simple_sym sym _ few] := and3P ok.
have own v : A v (seen (4 * x + 2) E v) = odflt v (takes E v).
  have [O [_ same ->]] := computes E v ok; congr odflt; apply/esym/(won_is_local _ listed (T := 0)).
    by move=> u /same_neighbors eq; rewrite /wants eq.
  by apply: agree_less same _; arith.
have wanted v w : (Some w \in map Some (wants E v)) = is_node v && E v w.
  by rewrite mem_map => [? ? []|] //; rewrite /wants; case: ifP; rewrite ?in_neighbors.
have active v : (map Some (wants E v) != [::]) = is_node v && (0 < degree E v).
  by rewrite -size_eq0 size_map -lt0n /wants; case: ifP.
have small : count (fun v => map Some (wants E v) != [::]) vertices * r ^ x <= δ ^ x.
  apply: leq_trans enough; apply: leq_mul => //; apply: leq_trans few.
  by apply: count_le => v _; rewrite active => /andP [].
have sends v : map Some (wants E v) != [::] -> δ <= size (map Some (wants E v)).
  by rewrite active size_map /wants; have := degrees v; case: ifP => //= _; rewrite -/(degree E v); arith.
have loads e : \sum_(v <- vertices) count_mem e (map Some (wants E v)) <= r.
  have once_each v : uniq (map Some (wants E v)).
    by rewrite map_inj_uniq => [? ? []|] //; rewrite /wants; case: ifP; rewrite ?filter_uniq.
  under eq_bigr => v _ do rewrite count_uniq_mem //; rewrite -countE.
  case: e => [w|]; last by rewrite count_none // => v _; apply/mapP => -[].
  have := degrees w; case: ifP => [node _|_].
    by rewrite count_none // => v _; rewrite wanted; apply/andP => -[own_v /bipartite]; rewrite own_v node.
  by apply: leq_trans; rewrite degreeE; apply: count_le => v _; rewrite wanted sym => /andP [].
have close v u e : e \in map Some (wants E v) -> e \in map Some (wants E u) -> u \in ball E 2 v.
  move=> ev; case/mapP: (ev) => w _ same; move: ev; rewrite same !wanted (sym u) => /andP [_ vw] /andP [_].
  exact: ball_step (ball_neighbor vw).
have gets v : is_node v && (0 < degree E v) -> exists2 w, takes E v = Some w & E v w.
  rewrite -active => /(won_is_wanted None (home := id) listed sym ratio x_pos small sends loads close).
  by rewrite -/(takes E v) => got; case/mapP: (got) => w _ same; exists w; move: got; rewrite // same wanted => /andP [].
apply/andP; split; first by apply/allP => v; rewrite in_filter own => /gets [w ->].
rewrite map_inj_in_uniq ?filter_uniq // => u v; rewrite !in_filter !own => au av same.
apply: (won_once (nothing := None) (home := id) listed sym ratio x_pos small sends loads close); rewrite ?active //.
by move: same; rewrite -/(takes E u) -/(takes E v); case: (gets u au) => a -> _; case: (gets v av) => b -> _ /= ->.
Qed.
End OnTheIncidenceGraph.
